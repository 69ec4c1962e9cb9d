package org.tercet.internal.output.replay;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Site;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Decimals;

/**
 * The script loads the feeder's own file where it has one, and solves one snapshot for each period.
 * Before each it edits only what has changed since the last.
 */
public final class Replay {
  private final StudyModel study;
  private final Network network;
  private final List<FlowSolution> flows;
  private final Writer out;
  private final ControlScript controls;

  /** The transformers whose taps a control or the study moves. */
  private final Set<String> regulators = new HashSet<>();

  private final Set<String> generatorIds = new HashSet<>();

  /** The OpenDSS generator for each port: the legs of one device after another. */
  private final List<String> portIds = new ArrayList<>();

  /** The OpenDSS generator for each of the feeder's own that varies, by its index. */
  private final Map<Integer, String> varyingIds = new HashMap<>();

  private final Map<String, String> lastEdits = new HashMap<>();

  /** The kW and kvar that each load stands at in the script. */
  private final double[][] loadPowers;

  private Replay(StudyModel study, List<FlowSolution> flows, Writer out) {
    this.study = study;
    this.network = study.network();
    this.flows = flows;
    this.out = out;
    controls = new ControlScript(study);
    network.regulatorControls().forEach(control -> regulators.add(control.transformer()));
    study.switched().forEach(regulator -> regulators.addAll(regulator.transformers()));
    network.generators().forEach(unit -> generatorIds.add(unit.id()));
    generatorIds.addAll(study.feeder().replaced());
    loadPowers =
        network.loads().stream()
            .map(load -> new double[] {load.kw(), load.kvar()})
            .toArray(double[][]::new);
  }

  /** Writes the script for the power flow of each period of a schedule. */
  public static void write(StudyModel study, List<FlowSolution> flows, Writer out)
      throws IOException {
    Replay replay = new Replay(study, flows, out);
    replay.feeder();
    replay.devices();
    for (int t = 0; t < flows.size(); t++) {
      replay.period(t);
    }
  }

  private void feeder() throws IOException {
    add(Command.comment("Tercet's schedule for " + network.name() + ", one snapshot a period."));
    add(Command.comment("To keep each period's voltages, uncomment the Export lines."));
    add(new Command("Clear"));
    Optional<Path> script =
        study.feeder().file().filter(f -> !f.toString().toLowerCase(Locale.ROOT).endsWith(".m"));
    if (script.isPresent()) {
      add(new Command("Redirect", FilePaths.real(script.get()).toString()));
      for (String id : study.feeder().replaced()) {
        add(new Command("Edit", id).with("enabled", "no"));
      }
    } else {
      for (Command command : CircuitScript.define(network)) {
        add(command);
      }
    }
    for (Command command : controls.setUp()) {
      add(command);
    }
    for (Capacitor bank : network.capacitors()) {

      if (bank.from().open().isEmpty() && !controls.moves(bank)) {
        // A control that has opened a bank opens its terminal as well as its steps.
        add(new Command("Close", bank.id()).with("term", 1));
      }
    }
  }

  private void devices() throws IOException {
    for (int g = 0; g < network.generators().size(); g++) {
      Generator unit = network.generators().get(g);
      // An inverter's kvar may come from a curve, which the script turns off.
      boolean inverter = !(unit.rating() instanceof Generator.Machine);
      if (unit.control() != null || (inverter && unit.kvar() != 0) || varies(g)) {
        // PV systems and batteries cannot simply be told their power, so a generator stands in.
        String id = newGeneratorId(unit.name());
        varyingIds.put(g, id);
        add(new Command("Edit", unit.id()).with("enabled", "no"));
        add(
            unit.control() == null
                ? CircuitScript.generator(id, unit)
                : CircuitScript.injection(id, unit.wiring(), VoltageBand.UNLIMITED));
      }
    }
    for (Device device : study.devices()) {
      String bus = device.site().bus();
      double kv = network.bus(bus).orElseThrow().baseKv();

      for (Site.Leg leg : device.site().legs()) {
        Wiring wiring =
            leg.isBetweenPhases()
                ? Wiring.delta(bus, kv, leg.from(), leg.to())
                : new Wiring(
                    Terminal.of(bus, leg.from(), leg.to()),
                    PhaseConnection.WYE,
                    1,
                    kv / Math.sqrt(3));
        String id = newGeneratorId(device.name() + "_" + Bus.phaseName(leg.from()));
        add(CircuitScript.injection(id, wiring, VoltageBand.UNLIMITED));
        portIds.add(id);
      }
    }
  }

  private void period(int t) throws IOException {
    FlowSolution flow = flows.get(t);
    OperatingPoint point = flow.point();
    out.write('\n');
    add(
        Command.comment(
            "Period "
                + (t + 1)
                + ": import "
                + Decimals.text(flow.importKw())
                + " kW, loss "
                + Decimals.text(flow.lossKw())
                + " kW"));
    loads(t, point);
    switches(point);
    Optional<Command> time = controls.time(point);
    if (time.isPresent()) {
      add(time.get());
    }
    for (int g = 0; g < network.generators().size(); g++) {
      String id = varyingIds.get(g);
      if (id != null) {
        Complex kva =
            network.generators().get(g).control() == null
                ? new Complex(point.generatorKw(g), point.generatorKvar(g))
                : flow.generatedKva(g);
        edit(id, power(id, kva.re(), kva.im()));
      }
    }
    for (int port = 0; port < portIds.size(); port++) {
      Complex kva = flow.flow().portKva(flow, port);
      edit(portIds.get(port), power(portIds.get(port), kva.re(), kva.im()));
    }
    add(new Command("Solve"));
    add(Command.comment("Export Voltages voltages-" + (t + 1) + ".csv"));
  }

  /** The load multiplier carries the study's scale, and edits carry whatever differs from it. */
  private void loads(int t, OperatingPoint point) throws IOException {
    double scale = study.demand().scale().at(t);
    double multiplier = scale > 0 ? scale : 1;
    add(new Command("Set").with("LoadMult", multiplier));
    for (int i = 0; i < loadPowers.length; i++) {
      Load load = network.loads().get(i);
      double kwBy = load.status() == Load.LoadStatus.VARIABLE ? multiplier : 1;
      boolean fixedKvar =
          load.model() == LoadModel.Basic.FIXED_KVAR
              || load.model() == LoadModel.Basic.FIXED_REACTANCE;
      double kw = point.loadKw(i) * (1 - point.shed(i)) / kwBy;
      double kvar = point.loadKvar(i) * (1 - point.shed(i)) / (fixedKvar ? 1 : kwBy);
      // Only its loads tie a dead island to ground, and OpenDSS cannot solve one with none.
      if ((differ(kw, loadPowers[i][0]) || differ(kvar, loadPowers[i][1])) && isSupplied(load)) {
        add(power(load.id(), kw, kvar));
        loadPowers[i] = new double[] {kw, kvar};
      }
    }
  }

  private void switches(OperatingPoint point) throws IOException {
    for (int s = 0; s < network.sources().size(); s++) {
      Source source = network.sources().get(s);
      String id = CircuitScript.id(network, source);
      edit(id, new Command("Edit", id).with("pu", point.sourcePu(s)));
    }
    for (int i = 0; i < network.transformers().size(); i++) {
      Transformer unit = network.transformers().get(i);
      if (regulators.contains(unit.name()) && !controls.moves(unit)) {
        Command command = new Command("Edit", unit.id()).with("wdg", unit.tapWinding() + 1);
        edit(unit.id(), command.with("tap", unit.tap().ratioAt(point.tap(i))));
      }
    }
    for (int i = 0; i < network.capacitors().size(); i++) {
      Capacitor bank = network.capacitors().get(i);
      if (controls.moves(bank)) {
        continue;
      }
      double closed = point.capacitor(i);
      Command command = new Command("Edit", bank.id());
      IntStream steps = IntStream.range(0, bank.steps().size());
      if (study.switched().stream().anyMatch(listed -> listed.capacitors().contains(bank.name()))) {
        CircuitScript.oneStep(command, bank, Math.max(1, closed));
        steps = IntStream.of(0);
      }
      edit(bank.id(), command.with("states", steps.mapToDouble(k -> k < closed ? 1 : 0)));
    }
  }

  private boolean isSupplied(Load load) {
    Nodes nodes = flows.get(0).flow().nodes();
    return load.wiring().terminal().nodes().stream()
        .anyMatch(node -> node > 0 && nodes.isEnergised(nodes.index(load.wiring().bus(), node)));
  }

  private boolean varies(int generator) {
    Generator unit = network.generators().get(generator);
    return flows.stream()
        .map(FlowSolution::point)
        .anyMatch(
            point ->
                differ(point.generatorKw(generator), unit.kw())
                    || differ(point.generatorKvar(generator), unit.kvar()));
  }

  /** An id of plain characters that nothing else has. */
  private String newGeneratorId(String name) {
    String base = "generator.tercet_" + name.toLowerCase(Locale.ROOT).replaceAll("[^\\w-]", "_");
    String id = base;
    for (int n = 2; !generatorIds.add(id); n++) {
      id = base + "_" + n;
    }
    return id;
  }

  private static Command power(String id, double kw, double kvar) {
    return new Command("Edit", id).with("kW", kw).with("kvar", kvar);
  }

  private static boolean differ(double one, double other) {
    return Math.abs(one - other) > 1e-12 * Math.abs(other);
  }

  private void edit(String id, Command command) throws IOException {
    String line = command.toString();
    if (!line.equals(lastEdits.put(id, line))) {
      add(command);
    }
  }

  private void add(Command command) throws IOException {
    out.append(command.toString()).append('\n');
  }
}
