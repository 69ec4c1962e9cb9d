package org.tercet.internal.output.html;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Site;
import org.tercet.internal.network.Bus;

/** Series of devices' legs, summed by the phase, or the pair of phases, that each leg is on. */
final class PhaseTotals {
  private record PhaseTotal(Ink ink, double[] values) {}

  private final Map<String, PhaseTotal> totals = new TreeMap<>();

  void add(Device device, IntFunction<double[]> ofLeg) {
    List<Site.Leg> legs = device.site().legs();
    for (int index = 0; index < legs.size(); index++) {
      Site.Leg leg = legs.get(index);
      boolean delta = leg.isBetweenPhases();
      String name =
          (delta ? "Phases " : "Phase ")
              + Bus.phaseName(leg.from())
              + (delta ? Bus.phaseName(leg.to()) : "");
      Ink ink = delta ? Ink.other(leg.from() + leg.to() - 3) : Ink.phase(leg.from());
      double[] values = ofLeg.apply(index);
      double[] sum =
          totals
              .computeIfAbsent(name, key -> new PhaseTotal(ink, new double[values.length]))
              .values();
      Arrays.setAll(sum, t -> sum[t] + values[t]);
    }
  }

  /** Whether any power is more than a watt. */
  static boolean isUsed(double[] kw) {
    return Arrays.stream(kw).anyMatch(each -> Math.abs(each) > 1e-3);
  }

  boolean isUsed() {
    return totals.values().stream().anyMatch(total -> isUsed(total.values()));
  }

  Chart addTo(Chart chart, Trace.Drawing drawing) {
    for (PhaseTotal total : totals.values()) {
      // Below a watt is a solver's noise, which an axis would blow up to look like a schedule.
      Arrays.setAll(total.values(), t -> Math.rint(1e3 * total.values()[t]) / 1e3 + 0.0);
    }
    List<PhaseTotal> all = List.copyOf(totals.values());
    if (all.size() == 3
        && all.stream().allMatch(one -> Arrays.equals(one.values(), all.get(0).values()))) {
      return chart.add(drawing.of("Each of the three phases", Ink.BLACK, all.get(0).values()));
    }
    totals.forEach((name, total) -> chart.add(drawing.of(name, total.ink(), total.values())));
    return chart;
  }
}
