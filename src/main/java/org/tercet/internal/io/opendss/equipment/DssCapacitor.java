package org.tercet.internal.io.opendss.equipment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.tercet.internal.io.opendss.library.Matrices;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.PhaseConnection;

/** Capacitor: a switched shunt bank, a filter or a series capacitor. */
public final class DssCapacitor extends Passive {
  private static final Names PROPERTIES =
      new Names("bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states" + DELIVERY);
  private static final int MAX_STEPS = 1000;
  private static final double FILTER_QUALITY = 1000;

  /** The property that gave the size last: kvar, cuf or cmatrix. */
  private String form = "kvar";

  private double[] matrixMicrofarads = {};
  private double[] kvar = {1200};
  private double[] microfarads = {0};
  private double[] resistance = {0};
  private double[] reactance = {0};
  private double[] harmonics = {0};
  private double[] states = {1};
  private boolean tuned;

  /** Whether the script itself, and not a solution, left every step open. */
  boolean writtenOpen;

  public DssCapacitor(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    switch (property) {
      case "kvar" -> kvar = value.numbers(states.length);
      case "cuf" -> microfarads = value.numbers(states.length);
      case "cmatrix" -> matrixMicrofarads = value.symmetricMatrix(phases);
      case "r" -> resistance = value.numbers(states.length);
      case "xl" -> {
        reactance = value.numbers(states.length);
        tuned = false;
        addFilterLoss();
      }
      case "harm" -> {
        harmonics = value.numbers(states.length);
        tuned = true;
      }
      case "numsteps" -> divide(value.integer(1, MAX_STEPS));
      case "states" -> {
        states = value.numbers(states.length);
        writtenOpen = Arrays.stream(states).noneMatch(state -> state == 1);
      }
      default -> {}
    }
    if (property.equals("kvar") || property.equals("cuf") || property.equals("cmatrix")) {
      form = property;
    }
  }

  /** A bank of one step given in kvar is cut into parts; one given in microfarads is repeated. */
  private void divide(int steps) {
    boolean whole = states.length == 1;
    double parts = form.equals("kvar") ? steps : 1;
    kvar = resized(kvar, steps, whole ? kvar[0] / parts : 0);
    microfarads = resized(microfarads, steps, microfarads[0]);
    resistance = resized(resistance, steps, whole ? resistance[0] * parts : 0);
    reactance = resized(reactance, steps, whole ? reactance[0] * parts : 0);
    harmonics = resized(harmonics, steps, harmonics[0]);
    states = resized(states, steps, whole ? 1 : 0);
  }

  private static double[] resized(double[] values, int length, double filler) {
    double[] resized = Arrays.copyOf(values, length);
    Arrays.fill(resized, values.length == 1 ? 0 : Math.min(values.length, length), length, filler);
    return resized;
  }

  private void addFilterLoss() {
    for (int i = 0; i < states.length; i++) {
      resistance[i] = resistance[i] == 0 ? Math.abs(reactance[i]) / FILTER_QUALITY : resistance[i];
    }
  }

  @Override
  protected void finishEdit() {
    if (tuned) {
      for (int i = 0; i < states.length; i++) {
        reactance[i] = harmonics[i] == 0 ? 0 : 1 / (legSiemens(i) * harmonics[i] * harmonics[i]);
      }
      addFilterLoss();
    }
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    DssCapacitor other = (DssCapacitor) original;
    form = other.form;
    matrixMicrofarads = other.matrixMicrofarads;
    kvar = other.kvar.clone();
    microfarads = other.microfarads.clone();
    resistance = other.resistance.clone();
    reactance = other.reactance.clone();
    harmonics = other.harmonics.clone();
    states = other.states.clone();
  }

  /** Closes the first steps and opens the others. */
  void setPosition(int closed) {
    for (int i = 0; i < states.length; i++) {
      states[i] = i < closed ? 1 : 0;
    }
    changed();
  }

  /** At the base frequency. In OpenDSS every step given in kvar is as large as the first. */
  private double legSiemens(int step) {
    double legKv = legKv(kv, connection);
    return form.equals("kvar")
        ? kvar[0] / phases / (1000 * legKv * legKv)
        : 2 * Math.PI * baseHz * microfarads[step] * 1e-6;
  }

  @Override
  public boolean isInService() {
    return isEnabled() && (isBank() || Arrays.stream(states).anyMatch(state -> state == 1));
  }

  /** Whether its steps can be switched once it is in the network. */
  boolean isBank() {
    return !isSeries() && !form.equals("cmatrix");
  }

  @Override
  Element build() {
    if (form.equals("cmatrix")) {
      return fromMatrix();
    }
    boolean filter = resistance[0] != 0 || reactance[0] != 0;
    if (connection == PhaseConnection.DELTA
        && (states.length > 1 || (filter && phases > 1 && (phases != 3 || spareConductors > 0)))) {
      throw bad(
          "is a delta with several steps or an open one with a filter, which OpenDSS does not add up as written; write one capacitor for each step or leg");
    }
    double legKv = legKv(kv, connection);
    // A delta's filter reactors are in its lines; this is the equivalent number in each leg.
    int reactorsPerLeg = connection == PhaseConnection.DELTA && phases > 1 ? 3 : 1;
    List<Capacitor.BankStep> steps = new ArrayList<>();
    int closed = 0;
    for (int i = 0; i < states.length; i++) {
      Capacitor.BankStep step =
          new Capacitor.BankStep(
              legSiemens(i) * frequencyMultiple() * phases * 1000 * legKv * legKv,
              new Complex(resistance[i], reactance[i] * frequencyMultiple()).times(reactorsPerLeg));
      steps.add(states[i] == 1 ? closed++ : steps.size(), step);
      if (form.equals("kvar") && kvar[i] != kvar[0]) {
        note("has steps of different kvar; all are as large as the first, as in OpenDSS");
      }
    }
    boolean switchedOut = !isSeries() && from().open().size() == phases;
    Capacitor bank =
        switchedOut
            ? new Capacitor(
                name(),
                place(),
                from().withOpen(Set.of()),
                to().withOpen(Set.of()),
                connection,
                legKv,
                steps,
                0)
            : new Capacitor(name(), place(), from(), to(), connection, legKv, steps, closed);
    if (!isSeries()) {
      return bank;
    }
    Complex siemens = Complex.ZERO;
    for (int i = 0; i < closed; i++) {
      siemens = siemens.plus(bank.legSiemens(i));
    }
    return withOhms(Line.LineKind.CAPACITOR, ComplexMatrix.diagonal(phases, siemens.inverse()));
  }

  private Element fromMatrix() {
    if (states.length > 1 || resistance[0] != 0 || reactance[0] != 0) {
      throw bad("has a cmatrix with steps or a filter reactor, which is not supported");
    }
    ComplexMatrix siemens =
        Matrices.of(phases, new double[phases * phases], checked(matrixMicrofarads, "cmatrix"));
    return withOhms(
        Line.LineKind.CAPACITOR,
        Matrices.inverse(siemens.times(2 * Math.PI * settings().hz * 1e-6), this));
  }
}
