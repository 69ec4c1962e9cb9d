package org.tercet.internal.io.opendss;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.io.opendss.script.Workspace;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Shunt;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;
import org.tercet.internal.powerflow.admittance.VoltageBases;

/**
 * The base voltages of buses: listed by "Set voltagebases", chosen by CalcVoltageBases, or set one
 * by one.
 */
final class Bases {
  private static final List<Double> DEFAULT_KVS =
      List.of(0.208, 0.48, 12.47, 24.9, 34.5, 115.0, 230.0);

  /** A tiny admittance in place of line charging, so that an open end has a defined voltage. */
  private static final Complex TRACE_OF_CHARGING = new Complex(0, 8.4e-8);

  private final Map<String, Double> kvByBus = new HashMap<>();
  private List<Double> listed = List.of();

  /** The list that was in force at the last CalcVoltageBases. */
  private List<Double> inForce = List.of();

  private Place calculatedAt = Place.NOWHERE;

  /** Where the last choice of bases departed from that of OpenDSS. */
  private List<Mistake> remarks = List.of();

  void list(Value value) {
    listed = new ArrayList<>();
    for (double kv : value.numbers()) {
      if (kv < 0) {
        throw value.bad("must not be negative");
      }
      if (kv == 0) {
        break;
      }
      listed.add(kv);
    }
  }

  /** Discards the assigned bases, so that every bus gets a new one. */
  void forget(Place place, Workspace workspace) {
    if (listed.isEmpty()) {
      workspace.note(
          place,
          "no 'Set voltagebases' comes before this, so buses choose among OpenDSS's defaults, "
              + DEFAULT_KVS
              + " kV");
    }
    inForce = listed.isEmpty() ? DEFAULT_KVS : listed;
    calculatedAt = place;
    kvByBus.clear();
  }

  Place calculatedAt() {
    return calculatedAt;
  }

  boolean wereCalculated() {
    return !inForce.isEmpty();
  }

  String fallback() {
    return listed.isEmpty()
        ? "the nearest rated voltage of a source or winding as their base"
        : "the nearest listed base";
  }

  void set(Value bus, Value kv) {
    kvByBus.put(
        bus.lower(), kv.positive() * (kv.name().equalsIgnoreCase("kvln") ? Math.sqrt(3) : 1));
  }

  /** Builds the network with a base for every bus, and if asked keeps the new ones for later. */
  Network assign(NetworkBuilder builder, boolean keep) {
    Network network = builder.build();
    Map<String, Double> all = keep ? kvByBus : new HashMap<>(kvByBus);
    for (Bus bus : network.buses()) {
      if (!all.containsKey(bus.name())) {
        List<Double> kvs =
            wereCalculated() ? inForce : listed.isEmpty() ? ratedKvs(network) : listed;
        Network based = VoltageBases.assign(withoutShunts(network), kvs);
        for (Bus chosen : based.buses()) {
          all.putIfAbsent(chosen.name(), chosen.baseKv());
        }
        remarks = based.notes();
      }
      builder.baseKv(bus.name(), all.getOrDefault(bus.name(), 0.0));
    }
    if (!keep && wereCalculated()) {
      remarks.forEach(remark -> builder.note(calculatedAt, remark.cause()));
    }
    return builder.build();
  }

  /** If the circuit cannot be built, its buses take their bases when it next can. */
  void assignIfPossible(Supplier<NetworkBuilder> circuit) {
    try {
      assign(circuit.get(), true);
    } catch (BadInput notYet) {
      // Whatever is still wrong at the end of the script is refused there.
    }
  }

  /** OpenDSS chooses bases without charging, capacitors or shunts, other than earthing reactors. */
  private static Network withoutShunts(Network network) {
    NetworkBuilder series = Network.builder(network.name());
    for (Element element : network.elements()) {
      if (element instanceof Line line && line.kindName().equals("line")) {
        ComplexMatrix trace = ComplexMatrix.diagonal(line.ohms().size(), TRACE_OF_CHARGING);
        series.add(
            new Line(
                line.name(),
                line.place(),
                line.kind(),
                line.from(),
                line.to(),
                line.ohms(),
                trace,
                0,
                0,
                line.ratio()));
      } else if (element instanceof Capacitor bank) {
        series.add(bank.withPosition(0));
      } else if (element instanceof Shunt shunt
          && !(shunt.kindName().equals("reactor") && shunt.siemens().size() == 2)) {
        series.add(
            new Shunt(
                shunt.name(),
                shunt.place(),
                shunt.kindName(),
                shunt.terminal(),
                shunt.siemens().times(1e-10)));
      } else {
        series.add(element);
      }
    }
    return series.build();
  }

  /** Line-to-line ratings, without those that differ from an earlier one only by rounding. */
  private static List<Double> ratedKvs(Network network) {
    List<Double> kvs = new ArrayList<>();
    for (Source source : network.sources()) {
      addUnlessNear(kvs, source.phaseKv() * Math.sqrt(3));
    }
    for (Transformer transformer : network.transformers()) {
      for (Winding winding : transformer.windings()) {
        boolean betweenPhases =
            transformer.phases() == 1
                ? winding.terminal().node(0) != 0
                    && winding.terminal().node(1) != 0
                    && winding.terminal().node(1) <= 3
                : winding.connection() == PhaseConnection.DELTA;
        addUnlessNear(kvs, winding.coilKv() * (betweenPhases ? 1 : Math.sqrt(3)));
      }
    }
    return kvs;
  }

  private static void addUnlessNear(List<Double> kvs, double kv) {
    if (kvs.stream().noneMatch(other -> Math.abs(kv / other - 1) < 0.01)) {
      kvs.add(kv);
    }
  }
}
