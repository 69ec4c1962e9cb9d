package org.tercet.internal.job.capacity.envelope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.job.capacity.ProbedFeeder;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.study.EnvelopeQuestion.SafeFor;

/** The sensitivities of every limit to every connection at zero, to pick out the limits at risk. */
final class LinearScreen {
  /** With fewer sensitivities than this, handing out the work costs more than it saves. */
  private static final long PARALLEL_ENTRIES = 500_000;

  private final MixPlayer player;
  private final int[][] legs;
  private final double[] values;

  /** By quantity and connection. Single precision halves what is by far the largest array. */
  private final float[][] slopes;

  LinearScreen(MixPlayer player) {
    this.player = player;
    legs = player.connected.legs;
    List<Quantity> quantities = player.connected.quantities;
    int connections = player.connected.loads.size();
    values = quantities.stream().mapToDouble(player.zero.flow()::value).toArray();
    slopes = new float[values.length][connections];
    Linearisation linearisation = player.zero.linearisation().get();
    IntStream all = IntStream.range(0, connections);
    ((long) values.length * connections < PARALLEL_ENTRIES ? all : all.parallel())
        .forEach(
            c -> {
              double[] step = new double[connections];
              step[c] = 1;
              ToDoubleFunction<Quantity> changes = ProbedFeeder.changes(linearisation.change(step));
              for (int q = 0; q < values.length; q++) {
                slopes[q][c] = (float) changes.applyAsDouble(quantities.get(q));
              }
            });
  }

  /**
   * The threats that would break their limit if the connections' effect were greater by a share,
   * the worst first.
   */
  List<Threat> threats(EnvelopeBox box, SafeFor safeFor, double doubt) {
    double[] reaches = reaches(box);
    List<Threat> threats = new ArrayList<>();
    for (int limit = 0; limit < legs.length; limit++) {
      double reach =
          legs[limit].length == 1
              ? reaches[legs[limit][0]]
              : Math.hypot(reaches[legs[limit][0]], reaches[legs[limit][1]]);
      if (player.zero.excessesPu()[limit] + (1 + doubt) * Math.abs(perUnit(limit)) * reach > 0) {
        for (Threat threat :
            safeFor == SafeFor.ANY ? ofAnyMix(limit, box) : ofAllAtLimit(limit, box)) {
          if (threat.excessPu() + doubt * threat.swingPu() > 0) {
            threats.add(threat);
          }
        }
      }
    }
    threats.sort(Comparator.comparingDouble(threat -> -threat.excessPu()));
    return threats;
  }

  /** By quantity, a bound on how far any mix moves it. */
  private double[] reaches(EnvelopeBox box) {
    double[] largestKw = new double[box.connections()];
    Arrays.setAll(largestKw, c -> Math.max(box.exportKw(c), box.importKw(c)));
    double[] reaches = new double[slopes.length];
    for (int q = 0; q < reaches.length; q++) {
      double reach = 0;
      for (int c = 0; c < largestKw.length; c++) {
        reach += Math.abs(slopes[q][c]) * largestKw[c];
      }
      reaches[q] = reach;
    }
    return reaches;
  }

  private List<Threat> ofAllAtLimit(int limit, EnvelopeBox box) {
    return List.of(threat(limit, 0, box, box.allAt(0)), threat(limit, 1, box, box.allAt(1)));
  }

  /**
   * A magnitude is pushed in eight directions, and those that do more than their neighbours count.
   */
  private List<Threat> ofAnyMix(int limit, EnvelopeBox box) {
    if (legs[limit].length == 1) {
      return List.of(threat(limit, 0, box, corner(along(limit, 0))));
    }
    int ways = Threat.MOST_WAYS;
    List<Threat> all =
        IntStream.range(0, ways)
            .mapToObj(
                way -> threat(limit, way, box, corner(along(limit, 2 * Math.PI * way / ways))))
            .toList();
    return all.stream()
        .filter(
            each ->
                each.excessPu() >= all.get((each.way() + 1) % ways).excessPu()
                    && each.excessPu() > all.get((each.way() + ways - 1) % ways).excessPu())
        .map(each -> threat(limit, each.way(), box, corner(each.slopes())))
        .toList();
  }

  private Threat threat(int limit, int way, EnvelopeBox box, double[] corner) {
    double[] kw = box.injectedKw(corner);
    double[] parts = new double[legs[limit].length];
    for (int leg = 0; leg < parts.length; leg++) {
      float[] row = slopes[legs[limit][leg]];
      double part = values[legs[limit][leg]];
      for (int c = 0; c < kw.length; c++) {
        part += row[c] * kw[c];
      }
      parts[leg] = part;
    }
    double growth =
        parts.length == 1
            ? parts[0] - values[legs[limit][0]]
            : Math.hypot(parts[0], parts[1])
                - Math.hypot(values[legs[limit][0]], values[legs[limit][1]]);
    double[] ofExcess = along(limit, parts.length == 1 ? 0 : Math.atan2(parts[1], parts[0]));
    double swingPu = 0;
    for (int c = 0; c < kw.length; c++) {
      swingPu += Math.abs(ofExcess[c] * kw[c]);
    }
    return new Threat(
        limit,
        way,
        ofExcess,
        corner,
        player.zero.excessesPu()[limit] + perUnit(limit) * growth,
        swingPu);
  }

  /** The slopes of a limit's excess, when its quantity points at an angle. */
  private double[] along(int limit, double radians) {
    double[] ofExcess = new double[player.connected.loads.size()];
    for (int leg = 0; leg < legs[limit].length; leg++) {
      double weight = perUnit(limit) * (leg == 0 ? Math.cos(radians) : Math.sin(radians));
      float[] row = slopes[legs[limit][leg]];
      for (int c = 0; c < ofExcess.length; c++) {
        ofExcess[c] += weight * row[c];
      }
    }
    return ofExcess;
  }

  private static double[] corner(double[] ofExcess) {
    double[] shares = new double[ofExcess.length];
    for (int c = 0; c < shares.length; c++) {
      shares[c] = ofExcess[c] > 0 ? 1 : 0;
    }
    return shares;
  }

  /** The growth of a limit's excess for one unit of its quantity. */
  private double perUnit(int index) {
    OperatingLimit limit = player.headroom.limits().get(index);
    return limit.factor() * limit.perUnit();
  }
}
