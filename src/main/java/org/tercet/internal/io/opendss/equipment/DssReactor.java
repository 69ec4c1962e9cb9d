package org.tercet.internal.io.opendss.equipment;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.DssCurve;
import org.tercet.internal.io.opendss.library.Matrices;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.PhaseConnection;

/** Reactor: a series or shunt impedance, by its kvar, its ohms, its sequence ohms or matrices. */
public final class DssReactor extends Passive {
  private static final Names PROPERTIES =
      new Names(
          "bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve lmh"
              + DELIVERY);

  private enum ReactorForm {
    KVAR,
    OHMS,
    MATRICES,
    SEQUENCE
  }

  private ReactorForm form = ReactorForm.KVAR;
  private double kvar = 100;
  private Complex ohms = Complex.ZERO;
  private double parallelOhms;
  private double[] resistance = {};
  private double[] reactance = {};
  private boolean matricesInParallel;
  private Complex z1 = Complex.ZERO;
  private @Nullable Complex z2;
  private @Nullable Complex z0;
  private @Nullable DssCurve resistanceCurve;
  private @Nullable DssCurve inductanceCurve;

  public DssReactor(ObjectHeader header) {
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
      case "kvar" -> kvar = value.number();
      case "rmatrix" -> resistance = value.symmetricMatrix(phases);
      case "xmatrix" -> reactance = value.symmetricMatrix(phases);
      case "parallel" -> matricesInParallel = value.yes();
      case "r" -> ohms = new Complex(value.number(), ohms.im());
      case "x" -> ohms = new Complex(ohms.re(), value.number());
      case "lmh" -> ohms = new Complex(ohms.re(), 2 * Math.PI * baseHz * value.number() / 1000);
      case "z" -> ohms = complex(value);
      case "rp" -> parallelOhms = value.number();
      case "z1" -> z1 = complex(value);
      case "z2" -> z2 = complex(value);
      case "z0" -> z0 = complex(value);
      case "rcurve" -> resistanceCurve = catalog().optional("xycurve", value, DssCurve.class);
      case "lcurve" -> inductanceCurve = catalog().optional("xycurve", value, DssCurve.class);
      default -> {}
    }
    form =
        switch (property) {
          case "kvar" -> ReactorForm.KVAR;
          case "x", "lmh", "z" -> ReactorForm.OHMS;
          case "rmatrix", "xmatrix" -> ReactorForm.MATRICES;
          case "z1" -> ReactorForm.SEQUENCE;
          default -> form;
        };
  }

  @Override
  protected void finishEdit() {
    if (form == ReactorForm.KVAR) {
      ohms = new Complex(ohms.re(), 1000 * Math.pow(legKv(kv, connection), 2) * phases / kvar);
    }
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    DssReactor other = (DssReactor) original;
    form = other.form;
    kvar = other.kvar;
    ohms = other.ohms;
    parallelOhms = other.parallelOhms;
    resistance = other.resistance;
    reactance = other.reactance;
    matricesInParallel = other.matricesInParallel;
    z1 = other.z1;
    z2 = other.z2;
    z0 = other.z0;
    resistanceCurve = other.resistanceCurve;
    inductanceCurve = other.inductanceCurve;
  }

  @Override
  Element build() {
    return withOhms(
        Line.LineKind.REACTOR,
        switch (form) {
          case KVAR, OHMS -> ComplexMatrix.diagonal(phases, legOhms());
          case MATRICES -> matrixOhms();
          case SEQUENCE -> Matrices.atFrequency(sequenceOhms(), frequencyMultiple());
        });
  }

  private Complex legOhms() {
    double hz = settings().hz;
    Complex series =
        new Complex(
            ohms.re() * (resistanceCurve == null ? 1 : resistanceCurve.at(hz)),
            ohms.im()
                * frequencyMultiple()
                * (inductanceCurve == null ? 1 : inductanceCurve.at(hz)));
    return parallelOhms == 0
        ? series
        : series.inverse().plus(new Complex(1 / parallelOhms, 0)).inverse();
  }

  private ComplexMatrix matrixOhms() {
    double[] none = new double[phases * phases];
    ComplexMatrix r = Matrices.of(phases, checked(resistance, "rmatrix"), none);
    ComplexMatrix x =
        Matrices.of(phases, none, checked(reactance, "xmatrix")).times(frequencyMultiple());
    return matricesInParallel
        ? Matrices.inverse(sum(Matrices.inverse(r, this), Matrices.inverse(x, this)), this)
        : sum(r, x);
  }

  private ComplexMatrix sum(ComplexMatrix one, ComplexMatrix other) {
    return ComplexMatrix.of(phases, (i, j) -> one.get(i, j).plus(other.get(i, j)));
  }

  private ComplexMatrix sequenceOhms() {
    if (connection == PhaseConnection.DELTA) {
      throw bad("needs a wye connection to be given by sequence impedances");
    }
    if (phases == 1) {
      note("has one phase, and so a third of z1, as in OpenDSS");
      return ComplexMatrix.diagonal(1, z1.times(1.0 / 3));
    }
    ComplexMatrix coupled =
        Matrices.fromSequence(3, z1, z2 == null ? z1 : z2, z0 == null ? z1 : z0);
    return phases == 3 ? coupled : ComplexMatrix.diagonal(phases, coupled.get(0, 0));
  }
}
