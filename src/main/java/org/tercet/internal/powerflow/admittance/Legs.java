package org.tercet.internal.powerflow.admittance;

import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.Port;
import org.tercet.internal.powerflow.factor.Factors;
import org.tercet.internal.powerflow.factor.FrontalMatrix;

/**
 * The nonlinear part of a network: every leg of every load, generator and port, in that order. A
 * leg draws a current that depends only on the voltage across it.
 *
 * <p>Arrays of <i>powers</i> hold the rated watts and vars that each leg draws. Arrays of
 * <i>slopes</i> hold a real 2 by 2 matrix for each leg, row by row: current by voltage.
 */
public final class Legs {
  private static final double UNBOUNDED_PU = 1;

  public final int count;
  public final int[] from;
  public final int[] to;

  /** The first leg of each load, then of each generator, then the first port's leg. */
  public final int[] first;

  public final int firstPort;
  private final AdmittanceModel circuit;
  private final Groups byBlock;
  private final boolean[] live;
  private final double[] perVolt;
  private final VoltageDependence[] active;
  private final VoltageDependence[] reactive;

  /** The range of squared volts in which a leg draws constant power: the fast, common case. */
  private final double[] plainRange;

  private final double rampPu;

  public Legs(AdmittanceModel circuit, List<Port> ports) {
    this.circuit = circuit;
    rampPu = 0;
    List<Load> loads = circuit.network.loads();
    List<Generator> generators = circuit.network.generators();
    first = new int[loads.size() + generators.size() + 1];
    for (int i = 0; i + 1 < first.length; i++) {
      first[i + 1] =
          first[i]
              + (i < loads.size()
                      ? loads.get(i).wiring()
                      : generators.get(i - loads.size()).wiring())
                  .phases();
    }
    firstPort = first[first.length - 1];
    count = firstPort + ports.size();
    from = new int[count];
    to = new int[count];
    live = new boolean[count];
    perVolt = new double[count];
    active = new VoltageDependence[count];
    reactive = new VoltageDependence[count];
    plainRange = new double[2 * count];
    for (int i = 0; i < loads.size(); i++) {
      Load load = loads.get(i);
      connect(
          first[i],
          load,
          load.wiring(),
          VoltageDependence.ofKw(load),
          VoltageDependence.ofKvar(load));
    }
    for (int i = 0; i < generators.size(); i++) {
      Generator generator = generators.get(i);
      connect(
          first[loads.size() + i],
          generator,
          generator.wiring(),
          VoltageDependence.of(generator, false),
          VoltageDependence.of(generator, true));
    }
    for (int i = 0; i < ports.size(); i++) {
      connect(firstPort + i, ports.get(i));
    }
    int[] block = new int[count];
    for (int leg = 0; leg < count; leg++) {
      block[leg] = circuit.blocks.of(Math.min(from[leg], to[leg]));
    }
    byBlock = new Groups(circuit.blocks.count, block);
  }

  private Legs(Legs exact, double rampPu) {
    this.rampPu = rampPu;
    count = exact.count;
    from = exact.from;
    to = exact.to;
    first = exact.first;
    firstPort = exact.firstPort;
    circuit = exact.circuit;
    byBlock = exact.byBlock;
    live = exact.live;
    perVolt = exact.perVolt;
    active = exact.active;
    reactive = exact.reactive;
    plainRange = exact.plainRange;
  }

  /** These legs as a point sees them: with its ramps in place of their jumps. */
  public Legs at(OperatingPoint point) {
    return point.rampPu() == rampPu ? this : new Legs(this, point.rampPu());
  }

  /** Whether any leg's power jumps at an edge of its voltage band. */
  public boolean hasJumps() {
    return IntStream.range(0, count).anyMatch(leg -> active[leg].jumps() || reactive[leg].jumps());
  }

  public boolean isLive(int leg) {
    return live[leg];
  }

  public double[] powers(OperatingPoint point) {
    double[] powers = new double[2 * count];
    int loads = circuit.network.loads().size();
    for (int i = 0; i < loads; i++) {
      double served = 1000 * (1 - point.shed(i));
      share(powers, i, served * point.loadKw(i), served * point.loadKvar(i));
    }
    for (int i = loads; i + 1 < first.length; i++) {
      share(
          powers, i, -1000 * point.generatorKw(i - loads), -1000 * point.generatorKvar(i - loads));
    }
    for (int leg = firstPort; leg < count; leg++) {
      powers[2 * leg] = live[leg] ? -1000 * point.portKw(leg - firstPort) : 0;
      powers[2 * leg + 1] = live[leg] ? -1000 * point.portKvar(leg - firstPort) : 0;
    }
    return powers;
  }

  /** The slopes of fixed admittances: each load's rated one, or only its linear share. */
  public double[] admittances(double[] powers, boolean whole) {
    double[] slopes = new double[4 * count];
    for (int leg = 0; leg < first[circuit.network.loads().size()]; leg++) {
      double scale = perVolt[leg] * perVolt[leg];
      double g = scale * powers[2 * leg] * (whole ? 1 : active[leg].linearShare());
      double b = -scale * powers[2 * leg + 1] * (whole ? 1 : reactive[leg].linearShare());
      slopes[4 * leg] = g;
      slopes[4 * leg + 1] = -b;
      slopes[4 * leg + 2] = b;
      slopes[4 * leg + 3] = g;
    }
    return slopes;
  }

  /** The true slopes at a state. */
  public double[] slopes(double[] powers, double[] x) {
    double[] slopes = new double[4 * count];
    for (int leg = 0; leg < count; leg++) {
      double re = x[from[leg]] - x[to[leg]];
      double im = x[from[leg] + 1] - x[to[leg] + 1];
      double u = Math.sqrt(re * re + im * im) * perVolt[leg];
      double scale = perVolt[leg] * perVolt[leg];
      double g = scale * powers[2 * leg] * active[leg].admittance(u, rampPu);
      double b = -scale * powers[2 * leg + 1] * reactive[leg].admittance(u, rampPu);
      double chain = u > 0 ? scale * scale / u : 0;
      double dg = chain * powers[2 * leg] * active[leg].slope(u, rampPu);
      double db = -chain * powers[2 * leg + 1] * reactive[leg].slope(u, rampPu);
      double dRe = dg * re - db * im;
      double dIm = db * re + dg * im;
      slopes[4 * leg] = g + dRe * re;
      slopes[4 * leg + 1] = -b + dRe * im;
      slopes[4 * leg + 2] = b + dIm * re;
      slopes[4 * leg + 3] = g + dIm * im;
    }
    return slopes;
  }

  /** Sets, for each leg, the current that it draws beyond what its slope accounts for. */
  public void corrections(double[] powers, double[] slopes, double[] x, double[] corrections) {
    for (int leg = 0; leg < count; leg++) {
      double re = x[from[leg]] - x[to[leg]];
      double im = x[from[leg] + 1] - x[to[leg] + 1];
      double squared = re * re + im * im;
      double g = powers[2 * leg];
      double b = -powers[2 * leg + 1];
      if (squared > plainRange[2 * leg] && squared <= plainRange[2 * leg + 1]) {
        double inverse = 1 / squared;
        g *= inverse;
        b *= inverse;
      } else {
        double u = Math.sqrt(squared) * perVolt[leg];
        g *= perVolt[leg] * perVolt[leg] * active[leg].admittance(u, rampPu);
        b *= perVolt[leg] * perVolt[leg] * reactive[leg].admittance(u, rampPu);
      }
      corrections[2 * leg] = (g - slopes[4 * leg]) * re - (b + slopes[4 * leg + 1]) * im;
      corrections[2 * leg + 1] = (b - slopes[4 * leg + 2]) * re + (g - slopes[4 * leg + 3]) * im;
    }
  }

  /** Subtracts the legs' currents from their nodes in a right-hand side. */
  public void draw(double[] currents, double[] side) {
    for (int leg = 0; leg < count; leg++) {
      side[from[leg]] -= currents[2 * leg];
      side[from[leg] + 1] -= currents[2 * leg + 1];
      if (to[leg] != circuit.blocks.ground) {
        side[to[leg]] += currents[2 * leg];
        side[to[leg] + 1] += currents[2 * leg + 1];
      }
    }
  }

  /** The volt-amperes that all legs absorb, if they draw their slopes and corrections. */
  public Complex absorbed(double[] slopes, double[] corrections, double[] x) {
    double watts = 0;
    double vars = 0;
    for (int leg = 0; leg < count; leg++) {
      double re = x[from[leg]] - x[to[leg]];
      double im = x[from[leg] + 1] - x[to[leg] + 1];
      double currentRe = corrections[2 * leg] + slopes[4 * leg] * re + slopes[4 * leg + 1] * im;
      double currentIm =
          corrections[2 * leg + 1] + slopes[4 * leg + 2] * re + slopes[4 * leg + 3] * im;
      watts += re * currentRe + im * currentIm;
      vars += im * currentRe - re * currentIm;
    }
    return new Complex(watts, vars);
  }

  /**
   * Whether the loads' voltages stay bounded when they draw their rated currents at scattered
   * angles. They do not if the only return path is through the loads, as on a floating neutral.
   */
  public boolean withstands(Factors circuitFactors, double[] powers) {
    int loadLegs = first[circuit.network.loads().size()];
    double[] currents = new double[2 * count];
    for (int leg = 0; leg < loadLegs; leg++) {
      double amps = (Math.abs(powers[2 * leg]) + Math.abs(powers[2 * leg + 1])) * perVolt[leg];
      currents[2 * leg] = amps * StrictMath.cos(leg);
      currents[2 * leg + 1] = amps * StrictMath.sin(leg);
    }
    double[] x = circuit.blocks.newVector();
    draw(currents, x);
    circuitFactors.solve(x);
    for (int leg = 0; leg < loadLegs; leg++) {
      if (!(volts(leg, x).abs() * perVolt[leg] < UNBOUNDED_PU)) {
        return false;
      }
    }
    return true;
  }

  public Complex volts(int leg, double[] x) {
    return Phasors.across(x, from[leg], to[leg]);
  }

  /** The current that a leg would draw at the given rated power. */
  public Complex current(int leg, double watts, double vars, double[] x) {
    Complex volts = volts(leg, x);
    double u = volts.abs() * perVolt[leg];
    Complex admittance =
        new Complex(
            watts * active[leg].admittance(u, rampPu), -vars * reactive[leg].admittance(u, rampPu));
    return admittance.times(perVolt[leg] * perVolt[leg]).times(volts);
  }

  public void addSlopes(int block, FrontalMatrix front, double[] slopes) {
    for (int i = byBlock.start[block]; i < byBlock.start[block + 1]; i++) {
      int leg = byBlock.items[i];
      double a = slopes[4 * leg];
      double b = slopes[4 * leg + 1];
      double c = slopes[4 * leg + 2];
      double d = slopes[4 * leg + 3];
      front.add(from[leg], from[leg], a, b, c, d);
      front.add(from[leg], to[leg], -a, -b, -c, -d);
      front.add(to[leg], from[leg], -a, -b, -c, -d);
      front.add(to[leg], to[leg], a, b, c, d);
    }
  }

  private void share(double[] powers, int device, double watts, double vars) {
    double each = 1.0 / (first[device + 1] - first[device]);
    for (int leg = first[device]; leg < first[device + 1]; leg++) {
      powers[2 * leg] = watts * each;
      powers[2 * leg + 1] = vars * each;
    }
  }

  private void connect(
      int firstLeg, Element element, Wiring wiring, VoltageDependence kw, VoltageDependence kvar) {
    if (!(wiring.legKv() > 0 && Double.isFinite(wiring.legKv()))) {
      throw new BadInput(element.place(), element.id() + " needs a rated voltage above zero");
    }
    Terminal terminal = wiring.terminal();
    for (int i = 0; i < wiring.phases(); i++) {
      int end = wiring.returnConductor(i);
      boolean open = terminal.isOpen(i) || terminal.isOpen(end);
      connect(
          firstLeg + i,
          open ? -1 : circuit.variables.node(terminal, i),
          open ? -1 : circuit.variables.node(terminal, end));
      respond(firstLeg + i, 1000 * wiring.legKv(), kw, kvar);
    }
  }

  private void connect(int leg, Port port) {
    int bus = circuit.network.busIndex(port.bus());
    int start = circuit.variables.node(bus, port.node());
    int end = circuit.variables.node(bus, port.returnNode());
    if (start < 0 || (end < 0 && port.returnNode() != 0) || start == end) {
      throw new IllegalArgumentException("the network has no place for " + port);
    }
    connect(leg, start, end);
    live[leg] =
        circuit.energised[start]
            && (end < 0
                || circuit.energised[end]
                || (port.returnNode() > 3 && to[leg] != circuit.blocks.ground));
    respond(leg, 1, VoltageDependence.CONSTANT_POWER, VoltageDependence.CONSTANT_POWER);
  }

  private void connect(int leg, int start, int end) {
    from[leg] = circuit.unknownOf(start);
    to[leg] = circuit.unknownOf(end);
    live[leg] =
        (start >= 0 && circuit.energised[start])
            || (end >= 0 && circuit.energised[end] && circuit.variables.nodeNumber[end] <= 3);
  }

  /** An unsupplied leg sees at most an induced voltage, so it is modelled as an impedance. */
  private void respond(int leg, double ratedVolts, VoltageDependence kw, VoltageDependence kvar) {
    perVolt[leg] = 1 / ratedVolts;
    active[leg] = live[leg] ? kw : VoltageDependence.IMPEDANCE;
    reactive[leg] = live[leg] ? kvar : VoltageDependence.IMPEDANCE;
    if (active[leg].isConstantPowerInBand()
        && reactive[leg].isConstantPowerInBand()
        && !active[leg].jumps()
        && !reactive[leg].jumps()) {
      double min = ratedVolts * Math.max(kw.band().minPu(), kw.band().lowPu());
      double max = ratedVolts * kw.band().maxPu();
      plainRange[2 * leg] = min * min;
      plainRange[2 * leg + 1] = max * max;
    }
  }
}
