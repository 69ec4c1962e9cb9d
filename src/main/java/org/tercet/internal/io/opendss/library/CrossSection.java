package org.tercet.internal.io.opendss.library;

import java.util.List;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;

/**
 * The impedance and charging of a metre of line, from where its conductors lie.
 *
 * <p>Every pair of conductors couples through the air and the earth. Cable screens are extra
 * conductors, grounded at both ends and so removed by Kron reduction. Bare wires take their
 * capacitance from their images in the ground; a cable's field stays inside its screen.
 */
public record CrossSection(ComplexMatrix ohms, ComplexMatrix siemens) {
  private static final double FARADS_PER_METRE = 8.854e-12;

  /** A conductor at a position in metres. */
  record Placed(DssConductor conductor, double x, double height) {
    double distanceTo(Placed other) {
      return Math.hypot(x - other.x, height - other.height);
    }
  }

  /**
   * Calculates a line whose first conductors are its phases.
   *
   * @param kept how many conductors stay; the others are grounded at both ends
   */
  static CrossSection of(List<Placed> placed, int phases, int kept, Earth earth, Definition owner) {
    int screens = check(placed, phases, owner);
    ComplexMatrix ohms =
        ComplexMatrix.of(
            placed.size() + screens,
            (i, j) -> coupling(placed, Math.max(i, j), Math.min(i, j), earth));
    while (ohms.size() > kept) {
      ohms = Matrices.eliminate(ohms, ohms.size() - 1);
    }
    ComplexMatrix factors =
        screens == 0
            ? Matrices.inverse(
                ComplexMatrix.of(placed.size(), (i, j) -> potential(placed, i, j)), owner)
            : ComplexMatrix.of(
                kept,
                (i, j) ->
                    new Complex(
                        i == j && i < phases ? placed.get(i).conductor.insulationFactor() : 0, 0));
    Complex scale = new Complex(0, 4 * Math.PI * Math.PI * earth.hz() * FARADS_PER_METRE);
    ComplexMatrix siemens = ComplexMatrix.of(kept, (i, j) -> factors.get(i, j).times(scale));
    return new CrossSection(Matrices.finite(ohms, owner), Matrices.finite(siemens, owner));
  }

  /** Returns the number of screens. */
  private static int check(List<Placed> placed, int phases, Definition owner) {
    DssConductor first = placed.get(0).conductor;
    for (int i = 0; i < placed.size(); i++) {
      Placed one = placed.get(i);
      if (i < phases
          ? !one.conductor.kind().equals(first.kind())
          : one.conductor.isCable() && !first.isCable()) {
        throw owner.bad("mixes kinds of wire and cable, which is supported only for bare neutrals");
      }
      if (!first.isCable() && one.height <= 0) {
        throw owner.bad("has bare conductor " + (i + 1) + " at or below the ground");
      }
      for (int j = 0; j < i; j++) {
        if (one.distanceTo(placed.get(j)) == 0) {
          throw owner.bad("has conductors " + (j + 1) + " and " + (i + 1) + " in the same place");
        }
      }
    }
    return first.isCable() ? phases : 0;
  }

  /** The entry for i at or after j, where screens are numbered after the conductors. */
  private static Complex coupling(List<Placed> placed, int i, int j, Earth earth) {
    int count = placed.size();
    Placed one = placed.get(i % count);
    Placed other = placed.get(j % count);
    double apart = one.distanceTo(other);
    double resistance = 0;
    if (i >= count) {
      DssConductor.Screen screen = one.conductor.screen();
      if (i == j) {
        apart = screen.gmr();
        resistance = screen.ohmsPerMetre();
      } else if (i - count == j) {
        apart = screen.radius();
      } else if (j < count && screen.strands() > 0) {
        apart *=
            Math.pow(
                1 - Math.pow(screen.radius() / apart, screen.strands()), 1.0 / screen.strands());
      }
    } else if (i == j) {
      apart = one.conductor.gmrMetres();
      resistance = one.conductor.ohmsPerMetre(earth);
    }
    return earth
        .ohms(apart, one.x - other.x, Math.abs(one.height) + Math.abs(other.height))
        .plus(new Complex(resistance, 0));
  }

  /** Maxwell's potential coefficient, times 2πε0. */
  private static Complex potential(List<Placed> placed, int i, int j) {
    Placed one = placed.get(i);
    Placed other = placed.get(j);
    double apart = i == j ? one.conductor.chargedRadiusMetres() : one.distanceTo(other);
    return new Complex(Math.log(Math.hypot(one.x - other.x, one.height + other.height) / apart), 0);
  }
}
