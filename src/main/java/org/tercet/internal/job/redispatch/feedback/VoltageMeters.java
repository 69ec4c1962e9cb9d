package org.tercet.internal.job.redispatch.feedback;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.Site;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.job.redispatch.horizon.Situation;
import org.tercet.internal.job.redispatch.horizon.VoltageError;
import org.tercet.internal.job.redispatch.line.LineFields;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.limit.VoltageLimit;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.network.Bus;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.text.Text;

/** Finds the voltages that meters read, and sets their readings against the model. */
public final class VoltageMeters {
  /**
   * Impedances that are a third out move a voltage by 0.03 pu; a meter this far out is at fault.
   */
  private static final double MOST_ERROR_PU = 0.08;

  private final PowerFlowSolver flow;
  private final Map<String, WatchedVoltage> watched = new HashMap<>();

  public VoltageMeters(Limits limits, PowerFlowSolver flow) {
    this.flow = flow;
    WatchedVoltage.all(limits, flow).forEach(voltage -> watched.put(voltage.where(), voltage));
  }

  /**
   * A node such as "611.c" or "611.3", measured as its limit is; where it has none, to ground.
   * Empty after noting the mistake.
   */
  public Optional<WatchedVoltage> find(String written, Field field) {
    String name = written.toLowerCase(Locale.ROOT);
    int dot = name.lastIndexOf('.');
    String bus = dot < 0 ? name : name.substring(0, dot);
    int phase = List.of("a", "b", "c", "1", "2", "3").indexOf(name.substring(dot + 1)) % 3 + 1;
    String where = dot < 0 || phase == 0 ? name : bus + "." + Bus.phaseName(phase);
    if (watched.containsKey(where)) {
      return Optional.of(watched.get(where));
    }
    boolean known = flow.network().busIndex(bus) >= 0;
    int node = known && dot >= 0 && phase > 0 ? flow.nodes().index(bus, phase) : -1;
    if (node >= 0 && flow.nodes().isEnergised(node)) {
      return Optional.of(
          new WatchedVoltage(new Quantity.Voltage(node), node, where, VoltageLimit.STANDARD));
    }
    if (!known) {
      field.reject("the feeder has no bus '" + bus + "'");
    } else if (node >= 0) {
      field.reject("no source reaches this node in the model");
    } else {
      String phases = Site.letters(flow.network().bus(bus).orElseThrow().phases());
      field.reject("expected a bus and a phase, such as 611.c; bus " + bus + " has " + phases);
    }
    return Optional.empty();
  }

  /** The situation with the model's error at each voltage that a line measures. */
  public static Situation read(
      LineFields fields,
      Situation at,
      Supplier<Moment> moment,
      @Nullable PowerFlowSolver compiled) {
    List<LineFields.LineField> readings = fields.table("voltage_pu");
    if (readings.isEmpty()) {
      return at;
    }
    Moment now = moment.get();
    FlowSolution model = now.flow(compiled).orElse(null);
    if (model == null) {
      fields.ignore("voltage_pu", "the model has no power flow to compare it with");
      return at;
    }
    VoltageMeters meters = new VoltageMeters(now.window().limits(), model.flow());
    double[] dropsPu = new NodeTree(model.flow()).lineDropsPu(model);
    Map<String, VoltageError> errors = new TreeMap<>();
    at.voltageErrors().forEach(error -> errors.put(error.where(), error));
    for (LineFields.LineField reading : readings) {
      fields
          .read(
              reading,
              field ->
                  meters
                      .find(reading.name(), field)
                      .map(meter -> error(field, meter, model, dropsPu, at.period())))
          .flatMap(found -> found)
          .ifPresent(error -> errors.merge(error.where(), error, VoltageMeters::latest));
    }
    return at.withVoltageErrors(List.copyOf(errors.values()));
  }

  /**
   * A reading that is sent again was taken before the period's setpoints, and is no news of them.
   */
  private static VoltageError latest(VoltageError old, VoltageError now) {
    return old.period() == now.period() && old.readingPu() == now.readingPu() ? old : now;
  }

  private static VoltageError error(
      Field field, WatchedVoltage meter, FlowSolution model, double[] dropsPu, int period) {
    double readingPu = field.number(Range.ANY);
    double modelPu = model.value(meter.quantity());
    if (Math.abs(readingPu - modelPu) > MOST_ERROR_PU) {
      field.reject(
          Text.rounded(readingPu, 6)
              + " is not plausible: it is more than "
              + MOST_ERROR_PU
              + " pu from the model's "
              + Text.fixed(modelPu, 4));
    }
    return new VoltageError(
        meter.where(), period, readingPu, readingPu - modelPu, dropsPu[meter.node()]);
  }
}
