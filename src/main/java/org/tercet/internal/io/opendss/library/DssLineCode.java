package org.tercet.internal.io.opendss.library;

import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;

/** LineCode: the impedance of a unit length, which a line copies when it names the code. */
public final class DssLineCode extends Definition {
  private static final Names PROPERTIES =
      new Names(
          "nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps emergamps "
              + "faultrate pctperm repair kron rg xg rho neutral b1 b0 seasons ratings linetype like");

  private final LineImpedance impedance = new LineImpedance(settings().baseHz);
  private boolean bySequence = true;
  private LengthUnit unit = LengthUnit.NONE;
  private double normalAmps = 400;
  private int neutral = 3;

  public DssLineCode(ObjectHeader header) {
    super(header);
  }

  public LineImpedance impedance() {
    return impedance;
  }

  public boolean bySequence() {
    return bySequence;
  }

  public LengthUnit unit() {
    return unit;
  }

  public double normalAmps() {
    return normalAmps;
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    impedance.set(property, value);
    switch (property) {
      case "nphases" -> {
        int phases = value.integer(1, LineImpedance.MAX_CONDUCTORS);
        if (phases != impedance.phases()) {
          neutral = phases;
          impedance.fillMatrices(phases);
        }
        bySequence = true;
      }
      case "r1", "x1", "r0", "x0", "c1", "b1", "b0" -> bySequence = true;
      case "rmatrix", "xmatrix", "cmatrix" -> bySequence = false;
      case "units" -> unit = LengthUnit.of(value);
      case "normamps" -> normalAmps = value.rating();
      case "neutral" -> neutral = value.integer(0, LineImpedance.MAX_CONDUCTORS);
      case "kron" -> {
        if (value.yes() && !bySequence && neutral > 0) {
          if (impedance.phases() == 1 || neutral > impedance.phases()) {
            throw value.bad("cannot remove conductor " + neutral + " of " + impedance.phases());
          }
          impedance.eliminate(neutral - 1);
          neutral = 0;
        }
      }
      default -> {}
    }
  }

  @Override
  protected void copy(Definition original) {
    DssLineCode other = (DssLineCode) original;
    impedance.copySequence(other.impedance);
    impedance.copyMatrices(other.impedance);
    impedance.copyEarth(other.impedance);
    neutral = other.neutral;
    normalAmps = other.normalAmps;
    if (!other.bySequence || other.unit != unit) {
      note("takes neither matrices nor units through 'like', as in OpenDSS");
    }
  }

  @Override
  protected void finishEdit() {
    if (bySequence) {
      impedance.fillMatrices(impedance.phases());
    }
  }
}
