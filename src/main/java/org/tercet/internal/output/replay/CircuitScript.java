package org.tercet.internal.output.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.network.Winding;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.text.Decimals;

/**
 * Defines in OpenDSS a feeder that has no OpenDSS file. It covers what MATPOWER cases and feeders
 * built in code can hold: uncoupled sources and shunts, and loads of constant power.
 */
final class CircuitScript {
  private static final double HERTZ = 60;
  private static final double UNLIMITED_KVAR = 1e7;

  /** Stands for no impedance, which OpenDSS cannot hold, in per unit on 1 MVA. */
  private static final double NEGLIGIBLE_PU = 1e-9;

  private final Network network;
  private final List<Command> commands = new ArrayList<>();

  private CircuitScript(Network network) {
    this.network = network;
  }

  static List<Command> define(Network network) {
    return new CircuitScript(network).all();
  }

  /** OpenDSS gives the main source one name, whatever the feeder calls it. */
  static String id(Network network, Source source) {
    return source.equals(network.source()) ? "Vsource.source" : source.id();
  }

  private List<Command> all() {
    commands.add(new Command("Set").with("DefaultBaseFrequency", HERTZ));
    network.sources().forEach(this::source);
    network.lines().forEach(this::line);
    network.transformers().forEach(this::transformer);
    network.shunts().forEach(s -> shunt(s.name(), s.terminal(), s.siemens().get(0, 0)));
    for (Capacitor bank : network.capacitors()) {
      Command command = new Command("New", bank.id()).with("phases", bank.from().conductors());
      commands.add(oneStep(command.with("bus1", bank.from()), bank, bank.steps().size()));
    }
    for (Load load : network.loads()) {
      Command command = wired(new Command("New", load.id()), load.wiring());
      command.with("kW", load.kw()).with("kvar", load.kvar()).with("vlowpu", 0.01);
      commands.add(banded(command, load.band()));
    }
    network.generators().forEach(unit -> commands.add(generator(unit.id(), unit)));
    commands.add(new Command("MakeBusList"));
    for (Bus bus : network.buses()) {
      if (!bus.nodes().isEmpty()) {
        commands.add(new Command("SetkVBase").with("bus", bus.name()).with("kVLL", bus.baseKv()));
      }
    }
    return commands;
  }

  private void source(Source source) {
    double kv = source.phaseKv() * Math.sqrt(3);
    Complex ohms =
        source.ohms().isZero() ? new Complex(0, NEGLIGIBLE_PU * kv * kv) : source.ohms().get(0, 0);
    boolean main = source.equals(network.source());
    commands.add(
        new Command("New", main ? "Circuit." + network.name() : source.id())
            .with("bus1", source.terminal())
            .with("basekv", kv)
            .with("pu", source.pu())
            .with("angle", source.angleDeg())
            .with("Z1", DoubleStream.of(ohms.re(), ohms.im()))
            .with("Z0", DoubleStream.of(ohms.re(), ohms.im())));
  }

  private void line(Line line) {
    if (!line.ratio().equals(Complex.ONE)) {
      lineWithRatio(line);
      return;
    }
    commands.add(
        new Command("New", "line." + line.name())
            .with("phases", line.from().conductors())
            .with("bus1", line.from())
            .with("bus2", line.to())
            .put("rmatrix", triangle(line.ohms(), Complex::re))
            .put("xmatrix", triangle(line.ohms(), Complex::im))
            .put(
                "cmatrix",
                triangle(line.shuntSiemens(), y -> 1e9 * y.im() / (2 * Math.PI * HERTZ))));
  }

  private void lineWithRatio(Line line) {
    double kv = network.bus(line.to().bus()).orElseThrow().baseKv();
    double ratio = line.ratio().abs();
    Complex percent = line.ohms().get(0, 0).times(100 / (kv * kv));
    if (line.ratio().im() != 0) {
      commands.add(Command.comment("OpenDSS cannot shift phase as " + line.name() + " does."));
    }
    commands.add(
        new Command("New", "transformer." + line.name())
            .with("bus", line.from())
            .with("wdg", 2)
            .with("bus", line.to())
            .with("kVs", DoubleStream.of(kv * ratio, kv))
            .with("kVAs", DoubleStream.of(1000, 1000))
            .with("%loadloss", percent.re())
            .with("XHL", percent.im() == 0 ? 100 * NEGLIGIBLE_PU : percent.im())
            .with("ppm", 0));
    Complex half = line.shuntSiemens().get(0, 0).times(0.5);
    shunt(line.name() + "_from", line.from(), half.times(1 / (ratio * ratio)));
    shunt(line.name() + "_to", line.to(), half);
  }

  private void shunt(String name, Terminal terminal, Complex siemens) {
    if (!siemens.isZero()) {
      Complex ohms = siemens.inverse();
      commands.add(
          new Command("New", "reactor." + name)
              .with("phases", terminal.conductors())
              .with("bus1", terminal)
              .with("Z", DoubleStream.of(ohms.re(), ohms.im())));
    }
  }

  private void transformer(Transformer transformer) {
    Command command = new Command("New", transformer.id()).with("phases", transformer.phases());
    command.with("windings", transformer.windings().size());
    for (int w = 0; w < transformer.windings().size(); w++) {
      Winding winding = transformer.windings().get(w);
      command
          .with("wdg", w + 1)
          .with("bus", winding.terminal())
          .with("conn", connection(winding.connection()))
          .with("kV", ratedKv(winding.coilKv(), winding.connection(), transformer.phases()))
          .with("kVA", winding.kva())
          .with("%R", winding.resistancePercent())
          .with("tap", winding.tap().ratio());
    }
    command.with("XscArray", transformer.reactancePercent().stream().mapToDouble(x -> x));
    commands.add(command.with("ppm", transformer.antiFloatPpm()));
  }

  /**
   * Rates a bank of equal steps as a single step that is worth some of them. OpenDSS's own steps
   * would not do, since in a delta bank it counts the earlier ones more than once.
   */
  static Command oneStep(Command command, Capacitor bank, double steps) {
    Capacitor.BankStep step = bank.steps().get(0);
    return command
        .with("numsteps", 1)
        .with("kV", ratedKv(bank.legKv(), bank.connection(), bank.from().conductors()))
        .with("kvar", step.kvar() * steps)
        .with("R", step.seriesOhms().re() / steps)
        .with("XL", step.seriesOhms().im() / steps);
  }

  /** A generator that acts as this generator, PV system or battery does. */
  static Command generator(String id, Generator unit) {
    Command command = injection(id, unit.wiring(), unit.band());
    command.with("kW", unit.kw()).with("kvar", unit.kvar());
    if (unit.model() instanceof Generator.HoldsVoltage held) {

      return command
          .with("model", 3)
          .with("Vpu", held.pu())
          .with("minkvar", Math.max(held.minKvar(), -UNLIMITED_KVAR))
          .with("maxkvar", Math.min(held.maxKvar(), UNLIMITED_KVAR));
    }
    return command.with(
        "model",
        switch ((Generator.BasicModel) unit.model()) {
          case CONSTANT_POWER -> 1;
          case CONSTANT_IMPEDANCE -> 2;
          case FIXED_KVAR -> 4;
          case FIXED_REACTANCE -> 5;
          case CURRENT_LIMITED -> 7;
        });
  }

  /** A generator of constant power that no multiplier changes. */
  static Command injection(String id, Wiring wiring, VoltageBand band) {
    return banded(wired(new Command("New", id), wiring), band).with("status", "fixed");
  }

  private static Command wired(Command command, Wiring wiring) {
    return command
        .with("phases", wiring.phases())
        .with("conn", connection(wiring.connection()))
        .with("bus1", wiring.terminal())
        .with("kV", ratedKv(wiring.legKv(), wiring.connection(), wiring.phases()));
  }

  private static Command banded(Command command, VoltageBand band) {
    return command
        .with("vminpu", Math.max(0.02, band.minPu()))
        .with("vmaxpu", Math.min(100, band.maxPu()));
  }

  private static String connection(PhaseConnection connection) {
    return connection == PhaseConnection.WYE ? "wye" : "delta";
  }

  private static double ratedKv(double legKv, PhaseConnection connection, int phases) {
    return connection == PhaseConnection.WYE && (phases == 2 || phases == 3)
        ? legKv * Math.sqrt(3)
        : legKv;
  }

  private static String triangle(ComplexMatrix matrix, ToDoubleFunction<Complex> part) {
    StringJoiner rows = new StringJoiner(" | ", "[", "]");
    for (int row = 0; row < matrix.size(); row++) {
      StringJoiner cells = new StringJoiner(" ");
      for (int column = 0; column <= row; column++) {
        cells.add(Decimals.text(part.applyAsDouble(matrix.get(row, column))));
      }
      rows.add(cells.toString());
    }
    return rows.toString();
  }
}
