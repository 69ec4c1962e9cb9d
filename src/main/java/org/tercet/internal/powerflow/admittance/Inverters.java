package org.tercet.internal.powerflow.admittance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.InverterControl;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.PortInverter;
import org.tercet.internal.powerflow.factor.FrontalMatrix;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * The inverters whose legs' rated powers follow curves of the voltage: the feeder's own, then those
 * at ports. Arrays of <i>offers</i> hold the kW and kvar that each would give without its curves.
 */
public final class Inverters {
  /**
   * To first order, an inverter draws {@code currents} times the product of {@code measured} and
   * the state.
   */
  public record CurveTangent(int block, SparseVector currents, SparseVector measured) {
    public void addTo(FrontalMatrix front) {
      for (int i = 0; i < currents.size(); i++) {
        double re = currents.re(i);
        double im = currents.im(i);
        for (int j = 0; j < measured.size(); j++) {
          front.add(
              currents.unknown(i),
              measured.unknown(j),
              re * measured.re(j),
              re * measured.im(j),
              im * measured.re(j),
              im * measured.im(j));
        }
      }
    }
  }

  private final AdmittanceModel circuit;
  private final Legs legs;
  private final List<CurveFollower> followers = new ArrayList<>();

  /** The generator of each of the feeder's own. */
  private final Ints generators = new Ints();

  /** The follower that each port belongs to, or -1. */
  private final int[] ofPort;

  public Inverters(AdmittanceModel circuit, Legs legs, List<PortInverter> atPorts) {
    this.circuit = circuit;
    this.legs = legs;
    Network network = circuit.network;
    for (int g = 0; g < network.generators().size(); g++) {
      InverterControl control = network.generators().get(g).control();
      int device = network.loads().size() + g;
      int[] own = IntStream.range(legs.first[device], legs.first[device + 1]).toArray();
      if (control != null && Arrays.stream(own).anyMatch(legs::isLive)) {
        generators.add(g);
        followers.add(follower(own, control));
      }
    }
    ofPort = new int[legs.count - legs.firstPort];
    Arrays.fill(ofPort, -1);
    atPorts.forEach(this::add);
  }

  public boolean isEmpty() {
    return followers.isEmpty();
  }

  public double[] offers(OperatingPoint point) {
    double[] offers = new double[2 * followers.size()];
    for (int i = 0; i < followers.size(); i++) {
      Complex offer = offer(i, point);
      offers[2 * i] = offer.re();
      offers[2 * i + 1] = offer.im();
    }
    return offers;
  }

  /** Sets the legs' rated powers to what the curves give at a state. */
  public void setPowers(double[] offers, double roundingPu, double[] x, double[] powers) {
    for (int i = 0; i < followers.size(); i++) {
      CurveFollower follower = followers.get(i);
      Complex kva =
          follower.curves.output(
              follower.measuredPu(x), offers[2 * i], offers[2 * i + 1], roundingPu);
      double drawn = -1000.0 / follower.legs.length;
      for (int leg : follower.legs) {
        powers[2 * leg] = drawn * kva.re();
        powers[2 * leg + 1] = drawn * kva.im();
      }
    }
  }

  /** What the curves add to the Jacobian at a state. Those on a level stretch add nothing. */
  public List<CurveTangent> tangents(OperatingPoint point, double[] x) {
    List<CurveTangent> tangents = new ArrayList<>();
    Legs seen = legs.at(point);
    for (int i = 0; i < followers.size(); i++) {
      CurveFollower follower = followers.get(i);
      Complex offer = offer(i, point);
      Complex perPu =
          follower.byVoltage(follower.measuredPu(x), offer.re(), offer.im(), point.rampPu());
      if (!perPu.isZero()) {
        SparseVector currents = new SparseVector();
        addCurrents(follower, seen, perPu.times(-1000), x, currents);
        tangents.add(
            new CurveTangent(
                follower.firstBlock(circuit.blocks, legs), currents, follower.measuredSlope(x)));
      }
    }
    return tangents;
  }

  /**
   * Adds the currents that more volt-amperes scheduled at a port inject while the voltages are
   * held. At an inverter's port that is only as much as its curves let through.
   */
  public void addInjection(
      int port, Complex scheduled, OperatingPoint point, double[] x, SparseVector currents) {
    int leg = legs.firstPort + port;
    if (ofPort[port] >= 0 && !scheduled.isZero()) {
      CurveFollower follower = followers.get(ofPort[port]);
      Complex offer = offer(ofPort[port], point);
      Complex along = scheduled.times(1 / scheduled.abs());
      Complex change =
          follower.byOffer(follower.measuredPu(x), offer.re(), offer.im(), along, point.rampPu());
      addCurrents(follower, legs, change.times(scheduled.abs()), x, currents);
    } else if (legs.isLive(leg)) {
      currents.addAcross(
          legs.from[leg], legs.to[leg], legs.current(leg, scheduled.re(), scheduled.im(), x));
    }
  }

  private static void addCurrents(
      CurveFollower follower, Legs legs, Complex voltAmperes, double[] x, SparseVector currents) {
    Complex each = voltAmperes.times(1.0 / follower.legs.length);
    for (int leg : follower.legs) {
      currents.addAcross(legs.from[leg], legs.to[leg], legs.current(leg, each.re(), each.im(), x));
    }
  }

  private Complex offer(int index, OperatingPoint point) {
    if (index < generators.size()) {
      return new Complex(
          point.generatorKw(generators.get(index)), point.generatorKvar(generators.get(index)));
    }
    double kw = 0;
    double kvar = 0;
    for (int leg : followers.get(index).legs) {
      kw += point.portKw(leg - legs.firstPort);
      kvar += point.portKvar(leg - legs.firstPort);
    }
    return new Complex(kw, kvar);
  }

  private CurveFollower follower(int[] own, InverterControl control) {
    List<InverterControl.VoltageSensor> sensors = control.sensors();
    return new CurveFollower(
        own,
        control.curves(),
        sensors.stream().mapToInt(sensor -> unknown(sensor, 0)).toArray(),
        sensors.stream().mapToInt(sensor -> unknown(sensor, 1)).toArray(),
        sensors.stream().mapToDouble(sensor -> 1 / sensor.baseVolts()).toArray(),
        control.choice());
  }

  private int unknown(InverterControl.VoltageSensor sensor, int conductor) {
    return circuit.unknownOf(circuit.variables.node(sensor.terminal(), conductor));
  }

  private void add(PortInverter inverter) {
    int[] own =
        inverter.ports().stream()
            .mapToInt(port -> legs.firstPort + port)
            .filter(legs::isLive)
            .toArray();
    if (own.length == 0) {
      return;
    }
    Arrays.stream(own).forEach(leg -> ofPort[leg - legs.firstPort] = followers.size());
    followers.add(
        new CurveFollower(
            own,
            inverter.curves(),
            Arrays.stream(own).map(leg -> legs.from[leg]).toArray(),
            Arrays.stream(own).map(leg -> legs.to[leg]).toArray(),
            Arrays.stream(own).mapToDouble(leg -> 1 / inverter.legVolts()).toArray(),
            PhaseChoice.MEAN));
  }
}
