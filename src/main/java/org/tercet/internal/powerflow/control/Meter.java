package org.tercet.internal.powerflow.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.admittance.AdmittanceModel;
import org.tercet.internal.powerflow.admittance.Stamp;
import org.tercet.internal.powerflow.solve.Equations;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** Reads the currents into one terminal of an element of any kind. */
final class Meter {
  private final Terminal terminal;
  private final int phases;
  private final int firstRow;
  private final @Nullable Stamp stamp;
  private final @Nullable Wiring wiring;
  private final int firstLeg;

  /** Negative unless the element is a branch. */
  private final int branch;

  private final int terminalIndex;

  Meter(Equations equations, Element element, int terminalIndex) {
    AdmittanceModel circuit = equations.circuit;
    Network network = circuit.network;
    this.terminalIndex = terminalIndex;
    branch = position(element, List.of(network.branches()));
    terminal = element.terminals().get(terminalIndex);
    firstRow = terminalIndex * terminal.conductors();
    wiring =
        element instanceof Load load
            ? load.wiring()
            : element instanceof Generator generator ? generator.wiring() : null;
    phases =
        wiring != null
            ? wiring.phases()
            : element instanceof Transformer transformer
                ? transformer.phases()
                : terminal.conductors();
    int withStamp =
        position(
            element,
            List.of(network.branches(), network.capacitors(), network.shunts(), network.sources()));
    stamp = withStamp < 0 ? null : circuit.stamps[withStamp];
    firstLeg =
        wiring == null
            ? 0
            : equations
                .legs
                .first[position(element, List.of(network.loads(), network.generators()))];
  }

  Terminal terminal() {
    return terminal;
  }

  int phases() {
    return phases;
  }

  Complex amps(Instruments instruments, int conductor) {
    if (branch >= 0) {
      return instruments.amps(branch, terminalIndex, conductor);
    }
    FlowSolution solution = instruments.solution;
    if (stamp != null) {
      return stamp.rowTimes(stamp.matrixAt(solution.point()), firstRow + conductor, solution.state);
    }
    Complex sum = Complex.ZERO;
    for (int i = 0; wiring != null && i < phases; i++) {
      int leg = firstLeg + i;
      Complex current =
          solution
              .flow()
              .equations
              .legs
              .current(
                  leg,
                  solution.legPowers[2 * leg],
                  solution.legPowers[2 * leg + 1],
                  solution.state);
      sum =
          sum.plus(
              current.times(i == conductor ? 1 : wiring.returnConductor(i) == conductor ? -1 : 0));
    }
    return sum;
  }

  Complex kva(Instruments instruments) {
    Complex sum = Complex.ZERO;
    for (int conductor = 0; conductor < terminal.conductors(); conductor++) {
      sum =
          sum.plus(
              instruments
                  .volts(terminal, conductor)
                  .times(amps(instruments, conductor).conjugate()));
    }
    return sum.times(1e-3);
  }

  /** The element's place in the lists laid end to end, or -1. */
  static int position(Element element, List<List<? extends Element>> lists) {
    int position = 0;
    for (List<? extends Element> list : lists) {
      for (Element other : list) {
        if (other.name().equals(element.name()) && other.kindName().equals(element.kindName())) {
          return position;
        }
        position++;
      }
    }
    return -1;
  }
}
