package org.tercet.internal.network;

import java.util.Collections;
import java.util.List;
import org.tercet.internal.input.Place;

/**
 * A switched bank. Each leg runs from a conductor of {@code from} to the same one of {@code to}.
 *
 * @param to ground for a grounded wye, one spare node for a floating wye, the next phases for a
 *     delta
 * @param legKv the rated voltage across one leg
 * @param steps in the order in which they close
 * @param position how many steps are closed
 */
public record Capacitor(
    String name,
    Place place,
    Terminal from,
    Terminal to,
    PhaseConnection connection,
    double legKv,
    List<BankStep> steps,
    int position)
    implements Element {
  /**
   * One part of the bank.
   *
   * @param kvar over all legs, at the rated voltage
   * @param seriesOhms a filter reactor in each leg, or zero
   */
  public record BankStep(double kvar, Complex seriesOhms) {}

  public Capacitor {
    steps = List.copyOf(steps);
  }

  /** A closed, grounded bank of one step. */
  public static Capacitor wye(String name, Terminal terminal, double legKv, double kvar) {
    return new Capacitor(
        name,
        Place.NOWHERE,
        terminal,
        terminal.grounded(),
        PhaseConnection.WYE,
        legKv,
        List.of(new BankStep(kvar, Complex.ZERO)),
        1);
  }

  public double totalKvar() {
    return steps.stream().mapToDouble(BankStep::kvar).sum();
  }

  /** The admittance that one step, counted from 0, adds to each leg. */
  public Complex legSiemens(int step) {
    Complex bare =
        new Complex(0, steps.get(step).kvar() / from.conductors() / (1000 * legKv * legKv));
    return bare.over(Complex.ONE.plus(bare.times(steps.get(step).seriesOhms())));
  }

  public Capacitor withPosition(int closed) {
    return new Capacitor(name, place, from, to, connection, legKv, steps, closed);
  }

  /** The same bank cut into equal steps, with as nearly the same share closed as they allow. */
  public Capacitor withEqualSteps(int count) {
    BankStep step =
        new BankStep(
            totalKvar() / count, steps.get(0).seriesOhms().times((double) count / steps.size()));
    int closed = (int) Math.round((double) position * count / steps.size());
    return new Capacitor(
        name, place, from, to, connection, legKv, Collections.nCopies(count, step), closed);
  }

  @Override
  public String kindName() {
    return "capacitor";
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(from, to);
  }
}
