package org.tercet.internal.io.study.starter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeWriter;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.CaseData.StatedLimits;
import org.tercet.internal.network.Network;

/**
 * The {@code limits} of a first study: the usual ones or the case's, widened until the idle feeder
 * holds them.
 */
final class StarterLimits {
  private static final StatedLimits USUAL = new StatedLimits(0.95, 1.05);

  /** A study's band must have some width, though a case may pin a voltage. */
  private static final double PINNED_WIDTH_PU = 1e-4;

  private final List<String> lines = new ArrayList<>(List.of("limits:"));
  private final List<String> notes;

  private StarterLimits(List<String> notes) {
    this.notes = notes;
  }

  /**
   * The section's lines.
   *
   * @param idle empty to widen nothing
   * @param notes gains a sentence for each band that was widened
   */
  static List<String> of(
      Network network, boolean betweenPhases, Optional<IdleDay> idle, List<String> notes) {
    StarterLimits limits = new StarterLimits(notes);
    Map<StatedLimits, List<Bus>> bands = caseBands(network);
    if (bands.isEmpty()) {
      StatedLimits band =
          idle.map(day -> limits.widened(USUAL, "the usual", day.minPu(), day.maxPu()))
              .orElse(USUAL);
      limits.lines.add("  voltage_pu: " + text(band));
    } else {
      limits.addCaseBands(bands, idle);
      limits.lines.add(
          "  exempt_buses: ["
              + TreeWriter.scalar(network.source().terminal().bus())
              + "]  # the source holds its own voltage");
    }
    if (betweenPhases) {
      limits.lines.add(
          "  measure: line  # every load is connected phase to phase, on a feeder with no ground");
    }
    limits.lines.addAll(List.of("  # ampacity: true", "  # unbalance_percent: 2", ""));
    return limits.lines;
  }

  private static Map<StatedLimits, List<Bus>> caseBands(Network network) {
    Map<String, StatedLimits> stated = network.caseData().voltageLimits();
    return network.buses().stream()
        .filter(bus -> !stated.isEmpty() && !bus.name().equals(network.source().terminal().bus()))
        .collect(
            Collectors.groupingBy(
                bus -> stated.getOrDefault(bus.name(), USUAL),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /** The commonest band is the study's, and each other one lists its buses. */
  private void addCaseBands(Map<StatedLimits, List<Bus>> bands, Optional<IdleDay> idle) {
    lines.add("  # From the case's VMIN and VMAX.");
    List<Map.Entry<StatedLimits, List<Bus>>> commonestFirst = new ArrayList<>(bands.entrySet());
    commonestFirst.sort(Comparator.comparingInt(band -> -band.getValue().size()));
    for (int i = 0; i < commonestFirst.size(); i++) {
      List<Bus> buses = commonestFirst.get(i).getValue();
      DoubleSummaryStatistics pu = new DoubleSummaryStatistics();
      idle.ifPresent(day -> buses.forEach(bus -> pu.combine(day.voltagesPu(bus))));
      if (i == 1) {
        lines.add("  buses:");
      }
      String band =
          text(widened(commonestFirst.get(i).getKey(), "the case's", pu.getMin(), pu.getMax()));
      lines.add(
          i == 0
              ? "  voltage_pu: " + band
              : "    - {voltage_pu: "
                  + band
                  + ", name: "
                  + TreeWriter.inline(Tree.of(buses.stream().map(Bus::name).toList()))
                  + "}");
    }
  }

  private StatedLimits widened(StatedLimits band, String whose, double minPu, double maxPu) {
    StatedLimits wide =
        new StatedLimits(
            minPu < band.minPu() ? Math.floor(100 * minPu) / 100 : band.minPu(),
            maxPu > band.maxPu() + 1e-9 ? Math.ceil(100 * maxPu - 1e-7) / 100 : band.maxPu());
    if (!wide.equals(band)) {
      String broken =
          String.format(
              Locale.ROOT,
              "The feeder breaks %s voltage limits, %s: left alone, it spans %.4f to %.4f pu.",
              whose,
              text(band),
              minPu,
              maxPu);
      String done =
          "They are WIDENED to "
              + text(wide)
              + " so that the study solves; put back the ones that you must hold.";
      notes.add(broken + " " + done);
      lines.addAll(List.of("  # " + broken, "  # " + done));
    }
    return wide;
  }

  private static String text(StatedLimits band) {
    double slack = band.minPu() < band.maxPu() ? 0 : PINNED_WIDTH_PU / 2;
    return "["
        + Numbers.text(Math.max(0, band.minPu() - slack))
        + ", "
        + Numbers.text(Math.min(2, band.maxPu() + slack))
        + "]";
  }
}
