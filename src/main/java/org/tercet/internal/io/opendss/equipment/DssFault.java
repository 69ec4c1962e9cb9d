package org.tercet.internal.io.opendss.equipment;

import org.tercet.internal.io.opendss.library.Matrices;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Line;

/** Fault: a resistance. One with an "ontime" has not happened yet, and is left out. */
public final class DssFault extends Passive {
  private static final Names PROPERTIES =
      new Names("bus1 bus2 phases r %stddev gmatrix ontime temporary minamps" + DELIVERY);
  private static final double DEFAULT_OHMS = 0.0001;

  private double ohms = DEFAULT_OHMS;
  private double[] siemens = {};
  private boolean later;

  public DssFault(ObjectHeader header) {
    super(header);
    phases = 1;
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    switch (property) {
      case "r" -> {
        ohms = value.number() == 0 ? DEFAULT_OHMS : value.number();
        siemens = new double[0];
      }
      case "gmatrix" -> siemens = value.symmetricMatrix(phases);
      case "ontime" -> {
        if (value.number() > 0) {
          later = true;
          value.note("puts " + this + " in the future, so it is left out");
        }
      }
      default -> {}
    }
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    DssFault other = (DssFault) original;
    ohms = other.ohms;
    siemens = other.siemens;
    later = other.later;
  }

  @Override
  public boolean isInService() {
    return isEnabled() && !later;
  }

  @Override
  Element build() {
    if (isSeries()) {
      note("joins two buses, so its power counts as loss; OpenDSS leaves it out of the loss");
    }
    return withOhms(
        Line.LineKind.FAULT,
        siemens.length == 0
            ? ComplexMatrix.diagonal(phases, new Complex(ohms, 0))
            : Matrices.inverse(
                Matrices.of(phases, checked(siemens, "gmatrix"), new double[siemens.length]),
                this));
  }
}
