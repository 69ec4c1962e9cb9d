package org.tercet.internal.powerflow.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.Port;
import org.tercet.internal.powerflow.PortInverter;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.factor.SparseVector;

/** A network made ready to solve. Compile it once; any number of threads may then share it. */
public final class PowerFlowSolver {
  /** A solve ends when no voltage moves by more than this in a step. */
  public static final double DEFAULT_TOLERANCE_PU = 1e-10;

  public final Equations equations;

  /** For each pair of unknowns, one over its squared base voltage; 0 if it is not a voltage. */
  final double[] perSquaredVolt;

  /** The base voltage of each leg's bus, repeated for the real and imaginary parts. */
  final double[] legBaseVolts;

  private final Network network;
  private final List<Port> ports;
  private final List<PortInverter> portInverters;
  private final Nodes nodes;

  private PowerFlowSolver(Network network, List<Port> ports, List<PortInverter> inverters) {
    this.network = network;
    this.ports = List.copyOf(ports);
    portInverters = List.copyOf(inverters);
    equations = new Equations(network, this.ports, inverters);
    nodes = new Nodes(network, equations.circuit.variables, equations.circuit.energised);
    perSquaredVolt = new double[equations.blocks.ground / 2];
    for (int node = 0; node < nodes.count(); node++) {
      int unknown = equations.circuit.nodeUnknown[node];
      if (unknown != equations.blocks.ground) {
        perSquaredVolt[unknown / 2] = 1 / (nodes.baseVolts(node) * nodes.baseVolts(node));
      }
    }
    legBaseVolts = new double[2 * equations.legs.count];
    for (int i = 0; i < legBaseVolts.length; i++) {
      int unknown = Math.min(equations.legs.from[i / 2], equations.legs.to[i / 2]);
      legBaseVolts[i] =
          unknown == equations.blocks.ground ? 0 : 1 / Math.sqrt(perSquaredVolt[unknown / 2]);
    }
  }

  public static PowerFlowSolver compile(Network network) {
    return compile(network, List.of());
  }

  /** A bus with no base voltage takes its no-load voltage as one. */
  public static PowerFlowSolver compile(Network network, List<Port> ports) {
    return compile(network, ports, List.of());
  }

  /** With some of the ports following curves. */
  public static PowerFlowSolver compile(
      Network network, List<Port> ports, List<PortInverter> inverters) {
    return new PowerFlowSolver(network, ports, inverters);
  }

  /** Whether any inverter, the feeder's or a port's, follows curves of the voltage. */
  public boolean hasCurves() {
    return !equations.inverters.isEmpty();
  }

  /** The kW and kvar that a port gives in a solution, after any curves. */
  public Complex portKva(FlowSolution solution, int port) {
    return Phasors.at(solution.legPowers, 2 * (equations.legs.firstPort + port)).times(-1e-3);
  }

  public Network network() {
    return network;
  }

  public List<Port> ports() {
    return ports;
  }

  public List<PortInverter> portInverters() {
    return portInverters;
  }

  public Nodes nodes() {
    return nodes;
  }

  /** The network as it was described, with nothing injected at the ports. */
  public OperatingPoint nominal() {
    return equations.nominal;
  }

  /** The loads with at least one leg that no source reaches. */
  public List<Load> deadLoads() {
    List<Load> dead = new ArrayList<>();
    Legs legs = equations.legs;
    for (int load = 0; load < network.loads().size(); load++) {
      boolean live = true;
      for (int leg = legs.first[load]; leg < legs.first[load + 1]; leg++) {
        live &= legs.isLive(leg);
      }
      if (!live) {
        dead.add(network.loads().get(load));
      }
    }
    return dead;
  }

  /**
   * Whether any power jumps, or follows a curve with knees: see {@link
   * OperatingPoint#withRampedJumps}.
   */
  public boolean hasJumps() {
    return hasCurves() || equations.legs.hasJumps();
  }

  /** Whether a source reaches the port. A dead port injects nothing. */
  public boolean isLive(int port) {
    return equations.legs.isLive(equations.legs.firstPort + port);
  }

  /**
   * The squared base voltage over the impedance that a port sees; 0 for a dead port. A device must
   * stay well below it. It is tiny from phase to ground on an ungrounded section, where current has
   * no way back.
   */
  public double shortCircuitKva(int port) {
    if (!isLive(port)) {
      return 0;
    }
    Legs legs = equations.legs;
    int leg = legs.firstPort + port;
    double[] x = equations.blocks.newVector();
    new SparseVector().addAcross(legs.from[leg], legs.to[leg], Complex.ONE).addTo(x, 1);
    equations.sweepFactors(nominal()).solve(x);
    Port at = ports.get(port);
    double volts = nodes.baseVolts(nodes.index(at.bus(), at.node()));
    boolean betweenPhases = at.returnNode() >= 1 && at.returnNode() <= 3;
    return (betweenPhases ? 3 : 1) * volts * volts / legs.volts(leg, x).abs() / 1000;
  }

  /** Solves from a cold start, or throws {@link Diverged}. */
  public FlowSolution solve(OperatingPoint point) {
    return solve(point, null);
  }

  /** Solves from the voltages of an earlier solution of this same object, if one is given. */
  public FlowSolution solve(OperatingPoint point, @Nullable FlowSolution start) {
    return solve(point, start, DEFAULT_TOLERANCE_PU);
  }

  public FlowSolution solve(
      OperatingPoint point, @Nullable FlowSolution start, double tolerancePu) {
    if (!point.fits(network, ports.size()) || (start != null && !start.flow().equals(this))) {
      throw new IllegalArgumentException(
          "the operating point or the start belongs to another power flow");
    }
    return new FlowIteration(this, point, tolerancePu).solve(start == null ? null : start.state);
  }

  Diverged diverged(int worstUnknown, int iterations) {
    int worst = nodeOf(worstUnknown);
    return new Diverged(nodes.busName(worst), nodes.number(worst), iterations);
  }

  Diverged collapsed(int unknown) {
    int worst = nodeOf(unknown);
    return Diverged.onLowBranch(nodes.busName(worst), nodes.number(worst));
  }

  private int nodeOf(int unknown) {
    return IntStream.range(0, nodes.count())
        .filter(node -> equations.circuit.nodeUnknown[node] == unknown)
        .findFirst()
        .orElse(0);
  }
}
