package org.tercet.internal.io.matpower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.tercet.internal.network.CaseData;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;

/** Gathers a case's starting voltages, limits and costs. */
final class CaseDataReader {
  private final Optional<Matrix> costs;
  private final Map<String, Complex> startPu = new HashMap<>();
  private final Map<String, CaseData.StatedLimits> limits = new HashMap<>();
  private final Map<Integer, CaseData.Offer> offersByRow = new TreeMap<>();

  CaseDataReader(Optional<Matrix> costs) {
    this.costs = costs;
  }

  /** A held voltage stands in for VM, as in MATPOWER. An unusable one gives a flat start. */
  void addBus(String name, CaseRow row, OptionalDouble heldPu) {
    double pu = heldPu.orElse(row.limit("VM"));
    double angle = row.limit("VA");
    startPu.put(
        name, Complex.polar(pu > 0 && pu <= 2 ? pu : 1, Double.isFinite(angle) ? angle : 0));
    if (row.has("VMIN") && row.limit("VMAX") > 0 && row.limit("VMIN") <= row.limit("VMAX")) {
      limits.put(name, new CaseData.StatedLimits(row.limit("VMIN"), row.limit("VMAX")));
    }
  }

  void addGenerator(Element element, CaseRow row) {
    double minMw = row.has("PMIN") ? row.limit("PMIN") : 0;
    double maxMw = row.limit("PMAX");
    offersByRow.put(
        row.index(),
        new CaseData.Offer(
            element.id(),
            1000 * minMw,
            1000 * maxMw,
            1000 * row.limit("QMIN"),
            1000 * row.limit("QMAX"),
            costs.map(matrix -> CostRows.of(matrix, row.index(), minMw, maxMw)).orElse(null)));
  }

  CaseData data() {
    return new CaseData(startPu, limits, List.copyOf(offersByRow.values()));
  }
}
