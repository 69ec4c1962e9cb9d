package org.tercet.internal.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;

/**
 * Demand, shared equally among its legs.
 *
 * @param kw over all legs, at the rated voltage, before any multiplier
 */
public record Load(
    String name,
    Place place,
    Wiring wiring,
    double kw,
    double kvar,
    LoadModel model,
    VoltageBand band,
    LoadStatus status,
    @Nullable LoadShape shape)
    implements Element {
  public enum LoadStatus {
    /** The feeder's load multiplier and its own shape. */
    VARIABLE,
    /** Its own shape only. */
    EXEMPT,
    /** Neither. */
    FIXED
  }

  /** A load that draws the same power at every voltage. */
  public static Load constantPower(
      String name, Place place, Wiring wiring, double kw, double kvar) {
    return new Load(
        name,
        place,
        wiring,
        kw,
        kvar,
        LoadModel.Basic.CONSTANT_POWER,
        VoltageBand.UNLIMITED,
        LoadStatus.VARIABLE,
        null);
  }

  public Load withModel(LoadModel newModel, VoltageBand newBand) {
    return new Load(name, place, wiring, kw, kvar, newModel, newBand, status, shape);
  }

  @Override
  public String kindName() {
    return "load";
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(wiring.terminal());
  }
}
