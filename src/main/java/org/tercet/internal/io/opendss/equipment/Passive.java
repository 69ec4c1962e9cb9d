package org.tercet.internal.io.opendss.equipment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tercet.internal.io.opendss.library.Matrices;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Shunt;
import org.tercet.internal.network.Terminal;

/**
 * What capacitors, reactors and faults share: an impedance in each phase, from the first terminal
 * to ground, to the next phase, or to a second bus.
 */
abstract class Passive extends DssEquipment {
  PhaseConnection connection = PhaseConnection.WYE;
  double kv = 12.47;

  private double normalAmps;
  private boolean secondBusGiven;

  Passive(ObjectHeader header) {
    super(header);
    connect(1, bus(0).grounded());
  }

  @Override
  public final int terminals() {
    return connection == PhaseConnection.DELTA ? 1 : 2;
  }

  @Override
  protected void set(String property, Value value) {
    int previousPhases = phases;
    super.set(property, value);
    switch (property) {
      case "phases" ->
          spareConductors =
              connection == PhaseConnection.DELTA && phases == previousPhases && phases > 2 ? 1 : 0;
      case "bus1" -> {
        if (!secondBusGiven) {
          connect(1, bus(0).grounded());
        }
      }
      case "bus2" -> secondBusGiven |= !bus(1).bus().equals(bus(0).bus());
      case "conn" -> {
        connection = connection(value);
        spareConductors = 0;
      }
      case "kv" -> kv = value.positive();
      case "normamps" -> normalAmps = Math.max(0, value.rating());
      default -> {}
    }
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    connection = ((Passive) original).connection;
    spareConductors = connection == PhaseConnection.DELTA ? phases - conductors(connection) : 0;
    kv = ((Passive) original).kv;
    normalAmps = ((Passive) original).normalAmps;
  }

  final boolean isSeries() {
    return connection == PhaseConnection.WYE && !bus(0).bus().equals(bus(1).bus());
  }

  /** Where each leg starts. */
  final Terminal from() {
    return terminal(0, phases);
  }

  /** Where each leg ends. */
  final Terminal to() {
    if (connection == PhaseConnection.WYE) {
      return terminal(1, phases);
    }
    Terminal ring = wired(connection);
    List<Integer> nodes = new ArrayList<>();
    Set<Integer> open = new HashSet<>();
    for (int leg = 0; leg < phases; leg++) {
      int next = (leg + 1) % ring.conductors();
      nodes.add(ring.node(next));
      if (ring.isOpen(next)) {
        open.add(leg);
      }
    }
    if (phases > 1 && !ring.open().isEmpty() && ring.open().size() < phases) {
      throw bad("is a delta with only some conductors open, which is not supported");
    }
    return new Terminal(ring.bus(), nodes, open);
  }

  /** A series branch or a shunt, from the impedances of the legs. */
  final Element withOhms(Line.LineKind kind, ComplexMatrix ohms) {
    if (ohms.isZero()) {
      throw bad("has no impedance");
    }
    if (isSeries()) {
      return new Line(
          name(),
          place(),
          kind,
          from(),
          to(),
          Matrices.finite(ohms, this),
          ComplexMatrix.zero(phases),
          0,
          normalAmps,
          Complex.ONE);
    }
    ComplexMatrix legs = Matrices.inverse(ohms, this);
    List<Integer> nodes = new ArrayList<>(from().nodes());
    nodes.addAll(to().nodes());
    Set<Integer> open = new HashSet<>(from().open());
    to().open().forEach(leg -> open.add(phases + leg));
    return new Shunt(
        name(),
        place(),
        kind(),
        new Terminal(bus(0).bus(), nodes, open),
        ComplexMatrix.of(
            2 * phases,
            (i, j) -> legs.get(i % phases, j % phases).times(i / phases == j / phases ? 1 : -1)));
  }

  /** Checks that a matrix matches the present number of phases. */
  final double[] checked(double[] matrix, String property) {
    if (matrix.length != phases * phases || connection == PhaseConnection.DELTA) {
      throw bad("needs a wye connection and, after its phases, '" + property + "'");
    }
    return matrix;
  }
}
