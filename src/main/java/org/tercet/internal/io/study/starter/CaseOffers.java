package org.tercet.internal.io.study.starter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeWriter;
import org.tercet.internal.network.CaseData.Offer;
import org.tercet.internal.network.CaseData.StatedCost;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.text.Text;

/**
 * A MATPOWER case's generator limits and costs, as lines of a study. Those at the reference bus
 * become the grid.
 */
final class CaseOffers {
  /** The steps of price that stand for the quadratic costs at the reference bus. */
  private static final int PRICE_BLOCKS = 40;

  private record Secant(double widthKw, double price) {}

  private final Network network;
  private final List<Offer> atSource;
  private final List<Offer> elsewhere;
  private final double loadKw;

  CaseOffers(Network network) {
    this.network = network;
    List<Offer> offers = network.caseData().offers();
    atSource =
        offers.stream().filter(offer -> offer.elementId().equals(network.source().id())).toList();
    elsewhere =
        offers.stream().filter(offer -> offer.elementId().startsWith("generator.")).toList();
    loadKw = network.loads().stream().mapToDouble(load -> Math.abs(load.kw())).sum();
  }

  boolean hasGenerators() {
    return !elsewhere.isEmpty();
  }

  boolean hasPrice() {
    return !secants().isEmpty();
  }

  List<String> generators() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "# The case's generators, with their limits and gencost, in kW and per kWh.",
                "generators:"));
    elsewhere.forEach(offer -> lines.add(generator(offer)));
    lines.add("");
    return lines;
  }

  private String generator(Offer offer) {
    String name = offer.elementId().substring(offer.elementId().indexOf('.') + 1);
    if (offer.minKw() < 0 || Double.isInfinite(offer.maxKw())) {
      return "  # "
          + name
          + " keeps the case's output, since its "
          + (offer.minKw() < 0 ? "PMIN is negative." : "PMAX is infinite.");
    }
    // A study's kvar bounds are finite; no generator could use this many.
    double ampleKvar = 10 * Math.max(loadKw, offer.maxKw());
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("name", name);
    keys.put("min_kw", Numbers.text(offer.minKw()));
    keys.put("max_kw", Numbers.text(offer.maxKw()));
    keys.put(
        "min_kvar", Numbers.text(Double.isFinite(offer.minKvar()) ? offer.minKvar() : -ampleKvar));
    keys.put(
        "max_kvar", Numbers.text(Double.isFinite(offer.maxKvar()) ? offer.maxKvar() : ampleKvar));
    keys.put("kva", "none");
    keys.put("must_run", true);
    keys.put("initially_on", true);
    StatedCost cost = offer.cost();
    keys.put(
        "cost",
        cost == null
            ? Map.of("linear", 0.08)
            : Tree.Mapping.EMPTY
                .with("fixed", cost.fixed())
                .with("linear", Text.rounded(cost.linear(), 12))
                .with("quadratic", Text.rounded(cost.quadratic(), 12))
                .with("blocks", 0));
    if (cost != null && cost.startup() > 0) {
      keys.put("startup_cost", cost.startup());
    }
    return "  - "
        + TreeWriter.inline(Tree.of(keys))
        + (cost == null
            ? "  # the cost is a placeholder"
            : cost.fitted() ? "  # a quadratic fitted to the case's curve" : "");
  }

  /** The lines of {@code grid} that give its price; see {@link #hasPrice}. */
  List<String> price() {
    List<Secant> secants = secants();
    if (secants.size() == 1) {
      return List.of(
          "  price: "
              + Numbers.text(secants.get(0).price())
              + "  # per kWh, from gencost at the reference bus");
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                "  price_blocks:  # per kWh: gencost at the reference bus, in steps, without its fixed part"));
    double upToKw = 0;
    for (Secant secant : secants) {
      upToKw += secant.widthKw();
      lines.add(
          "    - {up_to_kw: "
              + Numbers.text(upToKw)
              + ", price: "
              + Numbers.text(secant.price())
              + "}");
    }
    return lines;
  }

  /** Cheapest first. No optimum imports more than twice the load, so the steps end there. */
  private List<Secant> secants() {
    List<Secant> secants = new ArrayList<>();
    for (Offer offer : atSource) {
      StatedCost cost = offer.cost();
      double topKw = Math.min(offer.maxKw(), 2 * loadKw);
      if (cost != null && topKw > 0) {
        int steps = cost.quadratic() == 0 ? 1 : Math.max(1, PRICE_BLOCKS / atSource.size());
        double widthKw = topKw / steps;
        for (int step = 0; step < steps; step++) {
          secants.add(
              new Secant(widthKw, cost.linear() + cost.quadratic() * (2 * step + 1) * widthKw));
        }
      }
    }
    secants.sort(Comparator.comparingDouble(Secant::price));
    return secants;
  }

  /**
   * The lines of {@code grid} that give the reference bus's PMIN and PMAX.
   *
   * @param idle empty to take the limits whether or not the idle feeder holds them
   * @param notes gains a sentence for each limit that is left out
   */
  List<String> limits(Optional<IdleDay> idle, List<String> notes) {
    if (atSource.isEmpty()) {
      return List.of();
    }
    DoubleSummaryStatistics importKw =
        idle.stream()
            .flatMap(day -> day.flows().stream())
            .mapToDouble(FlowSolution::importKw)
            .summaryStatistics();
    double maxKw = atSource.stream().mapToDouble(Offer::maxKw).sum();
    double minKw = atSource.stream().mapToDouble(Offer::minKw).sum();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "  # From PMAX and PMIN at the reference bus, "
                    + network.source().terminal().bus()
                    + ". Its kvar are not limited."));
    lines.addAll(limit("max_import_kw", maxKw, importKw.getMax(), notes));
    lines.addAll(limit("max_export_kw", Math.max(0, -minKw), -importKw.getMin(), notes));
    if (minKw > 0) {
      lines.add(
          "  # A study has no least import, so the case's "
              + Numbers.text(minKw)
              + " kW is not held.");
    }
    return lines;
  }

  private static List<String> limit(String key, double kw, double idleKw, List<String> notes) {
    if (Double.isInfinite(kw)) {
      return List.of();
    }
    String line = key + ": " + Numbers.text(kw);
    if (kw >= 0 && idleKw <= kw) {
      return List.of("  " + line);
    }
    notes.add(
        "The case's limit at the reference bus, "
            + line
            + ", is LEFT OUT, since the feeder left alone breaks it.");
    return List.of("  # " + line + "  # LEFT OUT: the feeder left alone breaks it");
  }
}
