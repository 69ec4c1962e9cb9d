package org.tercet.internal.output.html;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The cards that show a feeder's voltages, from one power flow for each period of a study. */
public final class VoltageCards {
  private static final int MOST_LIMIT_LINES = 6;

  private final StudyModel study;
  private final Limits limits;
  private final List<FlowSolution> flows;
  private final Nodes nodes;

  private final List<WatchedVoltage> watched;

  public VoltageCards(StudyModel study, List<FlowSolution> flows) {
    this.study = study;
    this.flows = flows;
    limits = study.limits();
    nodes = flows.get(0).flow().nodes();
    watched = WatchedVoltage.all(limits, flows.get(0).flow());
  }

  /** The band, the histogram and the map. */
  public List<Card> all(Optional<List<FlowSolution>> idle) {
    return List.of(band(), histogram("Scheduled", "Idle", idle), map());
  }

  /** The lowest and highest voltage of each phase over time; empty for a single period. */
  public Card band() {
    Chart chart = Chart.overTime("Voltage band by phase", "Voltage (pu)", study);
    MapLayout tree = new MapLayout(flows.get(0).flow().network());
    for (int phase = 1; phase <= 3 && flows.size() > 1; phase++) {
      int number = phase;
      List<Quantity> onPhase =
          watched.stream()
              .filter(at -> tree.phase(nodes.bus(at.node()), nodes.number(at.node())) == number)
              .map(WatchedVoltage::quantity)
              .toList();
      double[] low = new double[onPhase.isEmpty() ? 0 : flows.size()];
      double[] high = new double[low.length];
      for (int t = 0; t < low.length; t++) {
        var range = onPhase.stream().mapToDouble(flows.get(t)::value).summaryStatistics();
        low[t] = range.getMin();
        high[t] = range.getMax();
      }
      chart.add(Trace.band("Phase " + Bus.phaseName(phase), Ink.phase(phase), low, high));
    }
    drawnLimits().forEach(pu -> chart.limit("limit " + PageNumbers.text(pu), pu));
    return chart.note("From the lowest to the highest node that the limits apply to.");
  }

  /** These voltages as an outline over those of other power flows of the same feeder. */
  public Card histogram(String name, String nameBefore, Optional<List<FlowSolution>> before) {
    Histogram histogram = new Histogram();
    before.ifPresent(others -> histogram.add(nameBefore, Ink.GREY, voltages(others)));
    Chart chart =
        histogram
            .add(name, Ink.INDIGO, voltages(flows))
            .chart("Voltages before and after", "Voltage (pu)", "Share of the readings (%)");
    drawnLimits().forEach(pu -> chart.limitAtX("limit " + PageNumbers.text(pu), pu));
    return chart.note("One reading for each of those nodes in each period.");
  }

  /** The one-line map with the study's devices marked. */
  public FeederMap map() {
    return map("Across the feeder", this::periodLabel);
  }

  private String periodLabel(int period) {
    return "Period "
        + (period + 1)
        + " · "
        + study
            .clock()
            .map(clock -> clock.span(period, period))
            .orElseGet(
                () ->
                    PageNumbers.text(period * study.stepHours())
                        + " to "
                        + PageNumbers.text((period + 1) * study.stepHours())
                        + " h");
  }

  /** The same for flows that are not the study's periods. */
  public FeederMap map(String title, IntFunction<String> labels) {
    FeederMap map = new FeederMap(title, flows.get(0).flow().network(), limits, new Flows(labels));
    study
        .devices()
        .forEach(
            device ->
                map.mark(
                    Text.capitalised(device.kind().noun()), device.name(), device.site().bus()));
    return map;
  }

  /** A limit so wide that it stands for none would flatten the chart. */
  private List<Double> drawnLimits() {
    return watched.stream()
        .map(WatchedVoltage::limit)
        .distinct()
        .flatMap(band -> Stream.of(band.minPu(), band.maxPu()))
        .distinct()
        .filter(pu -> Math.abs(pu - 1) < 0.3)
        .limit(MOST_LIMIT_LINES)
        .toList();
  }

  private double[] voltages(List<FlowSolution> of) {
    double[] pu = new double[of.size() * watched.size()];
    Arrays.setAll(
        pu, i -> of.get(i / watched.size()).value(watched.get(i % watched.size()).quantity()));
    return pu;
  }

  private final class Flows implements FeederMap.MapValues {
    private final Network network = flows.get(0).flow().network();
    private final double[] ratedAmps =
        network.branches().stream()
            .mapToDouble(
                branch -> limits.ampacityAmps().getOrDefault(branch.id(), branch.ampacityAmps()))
            .toArray();

    private final IntFunction<String> labels;
    private final Quantity[] measured = new Quantity[nodes.count()];

    Flows(IntFunction<String> labels) {
      this.labels = labels;
      Arrays.setAll(measured, Quantity.Voltage::new);
      watched.forEach(at -> measured[at.node()] = at.quantity());
    }

    @Override
    public int moments() {
      return flows.size();
    }

    @Override
    public String label(int period) {
      return labels.apply(period);
    }

    @Override
    public double voltagePu(int period, int bus, int number) {
      int node = nodes.index(bus, number);
      return node >= 0 && nodes.isEnergised(node)
          ? flows.get(period).value(measured[node])
          : Double.NaN;
    }

    @Override
    public double loadingPercent(int period, int branch) {
      if (ratedAmps[branch] <= 0) {
        return Double.NaN;
      }
      double amps = 0;
      for (int c = 0; c < network.branches().get(branch).ratedConductors(); c++) {
        amps = Math.max(amps, flows.get(period).amps(branch, 0, c).abs());
      }
      return 100 * amps / ratedAmps[branch];
    }

    @Override
    public double kva(int period, int branch) {
      Branch of = network.branches().get(branch);
      Complex kva = Complex.ZERO;
      for (int c = 0; c < of.terminals().get(0).conductors(); c++) {
        kva = kva.plus(flows.get(period).flowKva(branch, 0, c));
      }
      return kva.abs();
    }
  }
}
