package org.tercet.internal.output.html;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.limit.VoltageLimit;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;

/** The one-line map beside voltage against distance, under one time slider. */
public final class FeederMap extends Card {
  /** Two bytes each, so about 1.6 MB of text. With more, the slider skips the milder moments. */
  private static final int MAX_READINGS = 600_000;

  private static final int MAX_MOMENTS = 1000;
  private static final double VOLTAGE_STEP_PU = 1e-4;
  private static final int LARGEST_CODE = 0xffff;

  /** The state of the feeder at each stop of the slider. Indices are those of the network. */
  public interface MapValues {
    int moments();

    String label(int moment);

    /** NaN where the node is dead. */
    double voltagePu(int moment, int bus, int node);

    /** NaN where the branch has no rating. */
    double loadingPercent(int moment, int branch);

    /** What the map shows in place of loading when no branch has a rating. */
    double kva(int moment, int branch);
  }

  private final Network network;
  private final Limits limits;
  private final MapValues readings;
  private final List<List<Object>> marks = new ArrayList<>();
  private final int[] nodeBus;
  private final int[] nodeNumber;

  public FeederMap(String title, Network network, Limits limits, MapValues readings) {
    super(title);
    this.network = network;
    this.limits = limits;
    this.readings = readings;
    List<List<Integer>> phases = network.buses().stream().map(Bus::phases).toList();
    nodeNumber = phases.stream().flatMap(List::stream).mapToInt(node -> node).toArray();
    nodeBus = new int[nodeNumber.length];
    int node = 0;
    for (int bus = 0; bus < phases.size(); bus++) {
      Arrays.fill(nodeBus, node, node + phases.get(bus).size(), bus);
      node += phases.get(bus).size();
    }
    mark("Source", network.source().name(), network.source().terminals().get(0).bus());
    wide();
  }

  /** Marks a bus. Each kind, such as "Storage", gets a symbol of its own. */
  public FeederMap mark(String kind, String name, String bus) {
    marks.add(List.of(kind, name, network.busIndex(bus)));
    return this;
  }

  @Override
  boolean isEmpty() {
    return readings.moments() == 0;
  }

  @Override
  void writeBody(Markup out) {
    Map<String, Object> data = new LinkedHashMap<>();
    List<Boolean> exempt =
        network.buses().stream().map(bus -> limits.exemptBuses().contains(bus.name())).toList();
    putShape(data);
    data.put("exempt", packed(exempt.stream().mapToDouble(is -> is ? 1 : 0).toArray(), 1));
    data.put("limits", List.of(limits.minVoltagePu(), limits.maxVoltagePu()));
    List<VoltageLimit> bands =
        network.buses().stream().map(bus -> limits.voltageAt(bus.name())).toList();
    data.put(
        "lowest",
        packed(bands.stream().mapToDouble(VoltageLimit::minPu).toArray(), VOLTAGE_STEP_PU));
    data.put(
        "highest",
        packed(bands.stream().mapToDouble(VoltageLimit::maxPu).toArray(), VOLTAGE_STEP_PU));
    data.put("marks", marks);
    data.put("phases", List.of(Ink.PHASE_A.data(), Ink.PHASE_B.data(), Ink.PHASE_C.data()));

    double[] margins = new double[readings.moments()];
    Arrays.setAll(margins, moment -> margin(moment, exempt, bands));
    int room = MAX_READINGS / (nodeBus.length + network.branches().size());
    int[] moments = tightestOfEach(margins, Math.max(1, Math.min(MAX_MOMENTS, room)));
    data.put("moments", Arrays.stream(moments).mapToObj(readings::label).toList());
    data.put("allMoments", margins.length);
    data.put("opening", Arrays.binarySearch(moments, tightestOfEach(margins, 1)[0]));
    data.put("voltage", packed(table(moments, nodeBus.length, this::voltage), VOLTAGE_STEP_PU));
    putLoading(data, moments);
    out.data("map", data);
  }

  private void putShape(Map<String, Object> data) {
    MapLayout tree = new MapLayout(network);
    boolean hasLengths = Arrays.stream(tree.km).anyMatch(km -> km > 0);
    tree.putDrawing(data);
    data.put("branches", network.branches().stream().map(Branch::id).toList());

    data.put("distance", PageNumbers.rounded(hasLengths ? tree.km : tree.hops));
    data.put("distanceAxis", "Distance from the source " + (hasLengths ? "(km)" : "(branches)"));

    data.put("nodeBus", Arrays.stream(nodeBus).boxed().toList());
    data.put("nodeNumber", Arrays.stream(nodeNumber).boxed().toList());
    data.put(
        "nodePhase",
        IntStream.range(0, nodeBus.length)
            .mapToObj(node -> tree.phase(nodeBus[node], nodeNumber[node]))
            .toList());
  }

  private void putLoading(Map<String, Object> data, int[] moments) {
    int branches = network.branches().size();
    double[] values = table(moments, branches, readings::loadingPercent);
    boolean rated = Arrays.stream(values).anyMatch(Double::isFinite);
    if (!rated) {
      values = table(moments, branches, readings::kva);
    }
    double largest = Arrays.stream(values).filter(Double::isFinite).reduce(1, Math::max);
    data.put("rated", rated);
    data.put("loading", packed(values, rated ? 0.1 : largest / (LARGEST_CODE - 1)));
  }

  private double voltage(int moment, int node) {
    return readings.voltagePu(moment, nodeBus[node], nodeNumber[node]);
  }

  /** How far the tightest voltage of a moment is inside its limits. */
  private double margin(int moment, List<Boolean> exempt, List<VoltageLimit> bands) {
    double least = Double.POSITIVE_INFINITY;
    for (int node = 0; node < nodeBus.length; node++) {
      double pu = voltage(moment, node);
      if (!Double.isNaN(pu) && !exempt.get(nodeBus[node])) {
        VoltageLimit band = bands.get(nodeBus[node]);
        least = Math.min(least, Math.min(pu - band.minPu(), band.maxPu() - pu));
      }
    }
    return least;
  }

  /** Cuts the moments into at most so many runs, and keeps the tightest of each. */
  private static int[] tightestOfEach(double[] margins, int runs) {
    int stride = (margins.length + runs - 1) / runs;
    int[] kept = new int[(margins.length + stride - 1) / stride];
    for (int moment = 0; moment < margins.length; moment++) {
      if (moment % stride == 0 || margins[moment] < margins[kept[moment / stride]]) {
        kept[moment / stride] = moment;
      }
    }
    return kept;
  }

  private interface MapValue {
    double at(int moment, int index);
  }

  private static double[] table(int[] moments, int count, MapValue reading) {
    double[] values = new double[moments.length * count];
    Arrays.setAll(values, i -> reading.at(moments[i / count], i % count));
    return values;
  }

  /** Values as 16-bit multiples of a step, in Base64. Code 0 is NaN, and code 1 is zero. */
  private static Map<String, Object> packed(double[] values, double step) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      bytes.putShort(
          (short) (Double.isNaN(value) ? 0 : Math.min(LARGEST_CODE, 1 + Math.rint(value / step))));
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("step", step);
    data.put("codes", Base64.getEncoder().encodeToString(bytes.array()));
    return data;
  }
}
