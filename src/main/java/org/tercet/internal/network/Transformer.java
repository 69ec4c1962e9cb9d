package org.tercet.internal.network;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.input.Place;

/**
 * A transformer or regulator with two or more windings. Percentages are on the first winding's kVA.
 *
 * @param reactancePercent between each pair of windings, in the order 1-2, 1-3, ..., 2-3, ...
 * @param coreLossPercent drawn at the second winding, like the magnetising current
 * @param antiFloatPpm a reactor to ground, of half this share of the phase rating at each coil end,
 *     that gives an ungrounded winding a defined voltage
 * @param deltaBackward whether a delta coil runs from its phase to the one before, not the next
 * @param tapWinding the winding, from 0, whose tap a control or a schedule moves
 */
public record Transformer(
    String name,
    Place place,
    int phases,
    List<Winding> windings,
    List<Double> reactancePercent,
    double coreLossPercent,
    double magnetisingPercent,
    double antiFloatPpm,
    boolean deltaBackward,
    int tapWinding,
    double ampacityAmps)
    implements Branch {
  public Transformer {
    windings = List.copyOf(windings);
    reactancePercent = List.copyOf(reactancePercent);
  }

  /** The tap that can be moved. */
  public Tap tap() {
    return windings.get(tapWinding).tap();
  }

  /** The conductor of its terminal where a coil ends; it starts at the conductor of its phase. */
  public int returnConductor(int winding, int phase) {
    if (phases == 1 || windings.get(winding).connection() == PhaseConnection.WYE) {
      return phases;
    }
    return Math.floorMod(phase + (deltaBackward ? -1 : 1), Math.max(phases, 3));
  }

  public Transformer withTap(Tap newTap) {
    return withWinding(tapWinding, windings.get(tapWinding).withTap(newTap));
  }

  public Transformer withWinding(int index, Winding winding) {
    List<Winding> changed = new ArrayList<>(windings);
    changed.set(index, winding);
    return new Transformer(
        name,
        place,
        phases,
        changed,
        reactancePercent,
        coreLossPercent,
        magnetisingPercent,
        antiFloatPpm,
        deltaBackward,
        tapWinding,
        ampacityAmps);
  }

  @Override
  public int ratedConductors() {
    return phases;
  }

  @Override
  public String kindName() {
    return "transformer";
  }

  @Override
  public List<Terminal> terminals() {
    List<Terminal> terminals = new ArrayList<>(windings.size());
    for (Winding winding : windings) {
      terminals.add(winding.terminal());
    }
    return terminals;
  }
}
