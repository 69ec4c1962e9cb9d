package org.tercet.internal.job.convex;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Shunt;
import org.tercet.internal.network.Terminal;

/** Checks that an element treats its three phases alike. Each check throws {@link NotCovered}. */
final class Balance {
  /** Entries of a matrix that differ by less than this share of its diagonal are equal. */
  private static final double ROUNDING = 1e-9;

  private Balance() {}

  /** Phases a, b and c in turn and closed, with at most a neutral after them. */
  static void requireThreePhases(Element element, int phases, Terminal terminal) {
    if (phases != 3) {
      throw unbalanced(element, phases == 1 ? "has one phase" : "has " + phases + " conductors");
    }
    for (int k = 0; k < terminal.conductors(); k++) {
      int node = terminal.node(k);
      boolean inTurn = node >= 1 && node <= 3 && terminal.node((k + 1) % 3) == node % 3 + 1;
      if (k < 3 ? !inTurn : node >= 1 && node <= 3) {
        throw unbalanced(element, "is not connected to phases a, b and c in turn");
      }
      if (k < 3 && terminal.isOpen(k)) {
        throw unbalanced(element, "has an open conductor");
      }
    }
  }

  /** Whether three legs all end on ground or on one neutral. */
  static boolean isStar(List<Integer> ends) {
    return new HashSet<>(ends).size() == 1 && (ends.get(0) == 0 || ends.get(0) > 3);
  }

  /** What a balanced set of voltages or currents sees of a three by three matrix. */
  static Complex positiveSequence(Element element, ComplexMatrix matrix) {
    Complex self = matrix.get(0, 0);
    Complex mutual = matrix.get(0, 1);
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        Complex difference = matrix.get(row, column).minus(row == column ? self : mutual);
        if (difference.abs() > ROUNDING * self.abs()) {
          throw unbalanced(element, "differs from phase to phase");
        }
      }
    }
    return self.minus(mutual);
  }

  /** The current into each phase for each volt of a balanced set, however the shunt is wired. */
  static Complex positiveSequence(Shunt shunt) {
    Terminal terminal = shunt.terminal();
    Map<Integer, Complex> amps =
        new HashMap<>(Map.of(1, Complex.ZERO, 2, Complex.ZERO, 3, Complex.ZERO));
    for (int row = 0; row < terminal.conductors(); row++) {
      for (int column = 0; column < terminal.conductors(); column++) {
        Complex part = shunt.siemens().get(row, column).times(volts(terminal.node(column)));
        amps.merge(terminal.node(row), part, Complex::plus);
      }
    }
    Complex siemens = amps.getOrDefault(1, Complex.ZERO);
    amps.remove(0);
    amps.forEach(
        (node, current) -> {
          boolean differs =
              current.minus(siemens.times(volts(node))).abs() > ROUNDING * siemens.abs();
          if (differs || !terminal.open().isEmpty()) {
            throw unbalanced(shunt, "differs from phase to phase");
          }
        });
    return siemens;
  }

  private static Complex volts(int node) {
    return node >= 1 && node <= 3 ? Complex.polar(1, -120 * (node - 1)) : Complex.ZERO;
  }

  static NotCovered unbalanced(Element element, String how) {
    return new NotCovered(element.place(), "the feeder is unbalanced: " + element.id() + " " + how);
  }
}
