package org.tercet.internal.job.converter.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.job.converter.ComplexPower;
import org.tercet.internal.job.converter.ConverterCircuit;
import org.tercet.internal.job.converter.ConverterScenario;
import org.tercet.internal.job.converter.ConverterScenario.SetpointStep;
import org.tercet.internal.job.converter.Gains;

/**
 * A converter file, read and checked.
 *
 * @param scheduleFile the {@code setpoints.csv} that the steps came from, if any
 */
public record ConverterFile(ConverterScenario scenario, Optional<Path> scheduleFile) {
  static final double DEFAULT_HOLD_MS = 100;
  static final Range MILLISECONDS = Range.of(1e-3, 1e9);
  static final Range POWER = Range.of(-1e7, 1e7);

  private static final List<String> KEYS =
      List.of(
          "format",
          "grid",
          "filter",
          "bridge",
          "battery",
          "control",
          "steps",
          "schedule",
          "end_ms",
          "sample_ms");
  private static final Range VOLTS = Range.of(1, 2e6);
  private static final double DEFAULT_SETTLING_MS = 15;
  private static final int MAX_SAMPLES = 1_000_000;

  /** The integrator takes about one step per three radians of the fastest pole. */
  private static final double MAX_RADIANS = 5e6;

  /** Reads the file, or throws {@code BadInput} with all that is wrong with it. */
  public static ConverterFile read(Path file) {
    Mistakes mistakes = new Mistakes();
    Field root = Field.document(TreeReader.read(file), KEYS, mistakes);
    ConverterCircuit circuit = circuit(root);
    ConverterScenario.ControlLoops control = control(root.get("control"), circuit);
    Field cells = root.get("battery").keys(List.of("capacity_kwh", "soc"));
    ConverterScenario.BatteryPack battery =
        new ConverterScenario.BatteryPack(
            cells.get("capacity_kwh").number(Range.of(1e-6, 1e9)),
            cells.get("soc").number(Range.FRACTION, 0.5));
    double sampleMs = root.get("sample_ms").number(MILLISECONDS, 0.1);

    Setpoints setpoints = setpoints(root, file, battery, mistakes);
    double endMs = setpoints.endMs();
    if (endMs / sampleMs > MAX_SAMPLES) {
      root.get("sample_ms")
          .reject(
              Numbers.text(endMs)
                  + " ms would take over a million samples; use at least "
                  + Numbers.text(endMs / MAX_SAMPLES)
                  + " or shorten the run");
    }
    checkSpeed(root, circuit, control, endMs);
    mistakes.throwIfAny();
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.(ya?ml|json)$", "");
    return new ConverterFile(
        new ConverterScenario(
            name,
            circuit,
            control,
            battery,
            setpoints.steps(),
            endMs,
            sampleMs,
            mistakes.warnings()),
        setpoints.file());
  }

  private static ConverterCircuit circuit(Field root) {
    Field grid = root.get("grid").keys(List.of("volts", "frequency_hz"));
    Field filter = root.get("filter").keys(List.of("inductance_mh", "resistance_ohm"));
    Field bridge = root.get("bridge").keys(List.of("dc_volts", "modulation"));
    String modulation =
        bridge.get("modulation").choice(List.of("space-vector", "sine"), "space-vector");
    ConverterCircuit circuit =
        new ConverterCircuit(
            grid.get("volts").number(VOLTS),
            grid.get("frequency_hz").number(Range.of(1, 1000)),
            filter.get("resistance_ohm").number(Range.of(0, 1e4)),
            filter.get("inductance_mh").number(Range.of(1e-3, 1e5)) / 1e3,
            bridge.get("dc_volts").number(VOLTS),
            modulation.equals("sine") ? 1 : ConverterCircuit.SPACE_VECTOR_LIMIT);
    double diagnosis = circuit.idleModulation() / circuit.maxModulation();
    if (diagnosis >= 1) {
      bridge
          .get("dc_volts")
          .reject(
              "cannot match a grid of "
                  + Numbers.text(circuit.gridVolts())
                  + " V between lines; "
                  + modulation
                  + " modulation needs at least "
                  + Numbers.text(Math.floor(diagnosis * circuit.dcVolts()) + 1)
                  + " V");
    }
    return circuit;
  }

  private static ConverterScenario.ControlLoops control(Field control, ConverterCircuit circuit) {
    control.keys(List.of("settling_ms", "kp", "ki", "equation_24b"));
    boolean asPrinted =
        control
            .get("equation_24b")
            .choice(List.of("corrected", "as-printed"), "corrected")
            .equals("as-printed");
    Field settling = control.get("settling_ms");
    if (!control.get("kp").isPresent() && !control.get("ki").isPresent()) {
      double[] millis = perLoop(settling, MILLISECONDS, DEFAULT_SETTLING_MS);
      return new ConverterScenario.ControlLoops(
          Gains.settlingIn(millis[0], circuit), Gains.settlingIn(millis[1], circuit), asPrinted);
    }
    if (settling.isPresent()) {
      settling.reject("give either this or the gains kp and ki, not both");
    }
    control.get("kp").require();
    control.get("ki").require();
    double[] kp = perLoop(control.get("kp"), Range.POSITIVE, Double.NaN);
    double[] ki = perLoop(control.get("ki"), Range.NOT_NEGATIVE, Double.NaN);
    return new ConverterScenario.ControlLoops(
        new Gains(kp[0], ki[0]), new Gains(kp[1], ki[1]), asPrinted);
  }

  /** One number for both loops, or {@code {active, reactive}}. */
  private static double[] perLoop(Field field, Range range, double otherwise) {
    if (field.isTable()) {
      field.keys(List.of("active", "reactive"));
      return new double[] {field.get("active").number(range), field.get("reactive").number(range)};
    }
    double both = field.number(range, otherwise);
    return new double[] {both, both};
  }

  /** Refuses what would take hours to integrate, such as per-unit gains taken for SI ones. */
  private static void checkSpeed(
      Field root, ConverterCircuit circuit, ConverterScenario.ControlLoops control, double endMs) {
    double loops =
        Math.max(control.active().fastestRate(circuit), control.reactive().fastestRate(circuit));
    double filter = circuit.resistanceOhm() / circuit.inductanceHenry();
    if (Math.max(loops, filter) * endMs / 1e3 > MAX_RADIANS) {
      root.get(loops > filter ? "control" : "filter")
          .reject(
              "its time constant of "
                  + rounded(1e3 / Math.max(loops, filter))
                  + " ms is too short to follow for "
                  + Numbers.text(endMs)
                  + " ms; shorten the run"
                  + (root.get("control").get("kp").isPresent() ? gainHint(circuit) : ""));
    }
  }

  private static String gainHint(ConverterCircuit circuit) {
    Gains usual = Gains.settlingIn(DEFAULT_SETTLING_MS, circuit);
    return ", or check the units: here kp "
        + rounded(usual.kp())
        + " and ki "
        + rounded(usual.ki())
        + " settle in 15 ms";
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }

  private static Setpoints setpoints(
      Field root, Path file, ConverterScenario.BatteryPack battery, Mistakes mistakes) {
    Field listed = root.get("steps");
    Field end = root.get("end_ms");
    if (root.get("schedule").isPresent()) {
      for (Field other : List.of(listed, end)) {
        if (other.isPresent()) {
          other.reject("give either this or a schedule, not both");
        }
      }
      return ScheduleReader.read(root.get("schedule"), file, battery, mistakes);
    }
    List<Field> items = listed.items();
    if (items.isEmpty() && (listed.isList() || listed.require())) {
      listed.reject("list at least one step, such as {at_ms: 0, kw: 5, kvar: 0}");
    }
    List<SetpointStep> steps = new ArrayList<>();
    SetpointStep last = new SetpointStep(Double.NEGATIVE_INFINITY, 0, 0);
    for (Field item : items) {
      last = step(item, last);
      steps.add(last);
    }
    if (!steps.isEmpty() && steps.get(0).atMs() > 0) {
      steps.add(0, new SetpointStep(0, 0, 0));
    }
    double endMs = end.number(MILLISECONDS, last.atMs() + DEFAULT_HOLD_MS);
    if (endMs - last.atMs() < MILLISECONDS.min()) {
      end.reject("must come after the last step, at " + Numbers.text(last.atMs()) + " ms");
    }
    return new Setpoints(steps, endMs, Optional.empty());
  }

  private static SetpointStep step(Field item, SetpointStep before) {
    item.keys(List.of("at_ms", "kw", "kvar"));
    double atMs = item.get("at_ms").number(Range.of(0, MILLISECONDS.max()));
    if (atMs - before.atMs() < MILLISECONDS.min() / 2 || (atMs > 0 && atMs < MILLISECONDS.min())) {
      item.get("at_ms")
          .reject(
              "must be later than the step before, at "
                  + Numbers.text(Math.max(0, before.atMs()))
                  + " ms");
    }
    ComplexPower held = before.setpoint();
    return new SetpointStep(
        atMs, item.get("kw").number(POWER, held.kw()), item.get("kvar").number(POWER, held.kvar()));
  }
}
