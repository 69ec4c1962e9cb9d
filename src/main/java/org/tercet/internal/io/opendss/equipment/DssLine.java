package org.tercet.internal.io.opendss.equipment;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.CrossSection;
import org.tercet.internal.io.opendss.library.DssLineCode;
import org.tercet.internal.io.opendss.library.LengthUnit;
import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.library.Matrices;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Line;

/** Line: a line, cable or switch, by its own impedances, a line code, a geometry or a spacing. */
public final class DssLine extends DssEquipment {
  private static final Names PROPERTIES =
      new Names(
          "bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg "
              + "rho geometry units spacing wires earthmodel cncables tscables b1 b0 seasons ratings linetype"
              + DELIVERY);

  private final LineImpedance impedance = new LineImpedance(baseHz);
  private final LineConstruction construction = new LineConstruction(settings().earthModel);
  private boolean bySequence = true;

  /**
   * Sequence values overwrite the matrices at the line's first use, even if those were set later.
   */
  private boolean sequencePending;

  private boolean capacitanceGiven;
  private boolean isSwitch;
  private double length = 1;
  private LengthUnit unit = LengthUnit.NONE;
  private @Nullable LengthUnit codeUnit;

  /** The length of the impedances' unit, in the line's own. */
  private double unitLength = 1;

  private double normalAmps = 400;

  public DssLine(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  public int terminals() {
    return 2;
  }

  @Override
  protected void set(String property, Value value) {
    impedance.set(property, value);
    switch (property) {
      case "linecode" -> take(catalog().get("linecode", value, DssLineCode.class));
      case "length" -> length = value.number();
      case "phases" -> setPhases(value);
      case "r1", "x1", "r0", "x0", "c1", "c0", "b1", "b0" -> {
        useOwnImpedance();
        capacitanceGiven |= property.startsWith("c") || property.startsWith("b");
        bySequence = true;
        sequencePending = true;
      }
      case "rmatrix", "xmatrix", "cmatrix" -> {
        useOwnImpedance();
        capacitanceGiven |= property.equals("cmatrix");
        bySequence = false;
      }
      case "switch" -> {
        isSwitch = value.yes();
        if (isSwitch) {
          useOwnImpedance();
          impedance.makeSwitch();
          sequencePending = true;
          length = 0.001;
        }
      }
      case "units" -> {
        LengthUnit previous = unit;
        unit = LengthUnit.of(value);
        unitLength = codeUnit != null ? codeUnit.in(unit) : unitLength * previous.in(unit);
      }
      case "geometry", "spacing", "wires", "cncables", "tscables" -> {
        construction.set(property, value, catalog());
        phases = construction.conductors();
        normalAmps = construction.normalAmps();
        codeUnit = null;
        bySequence = false;
        sequencePending = false;
      }
      case "rho", "earthmodel" -> construction.set(property, value, catalog());
      case "normamps" -> normalAmps = value.rating();
      default -> super.set(property, value);
    }
  }

  private void setPhases(Value value) {
    int count = value.integer(1, LineImpedance.MAX_CONDUCTORS);
    if (count != phases) {
      if (!bySequence) {
        throw value.bad(
            "conflicts with the "
                + phases
                + " conductors of the line's matrices, line code or geometry");
      }
      phases = count;
      applySequence();
    }
  }

  private void take(DssLineCode code) {
    impedance.copyMatrices(code.impedance());
    impedance.copyEarth(code.impedance());
    phases = impedance.phases();
    bySequence = code.bySequence();
    if (bySequence) {
      impedance.copySequence(code.impedance());
      applySequence();
    }
    codeUnit = code.unit();
    unitLength = codeUnit.in(unit);
    normalAmps = code.normalAmps();
    construction.clear();
  }

  private void useOwnImpedance() {
    construction.clear();
    codeUnit = null;
    unit = LengthUnit.NONE;
    unitLength = 1;
  }

  private void applySequence() {
    if (phases == 1) {
      impedance.dropZeroSequence();
    }
    impedance.fillMatrices(phases);
    sequencePending = false;
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    DssLine other = (DssLine) original;
    impedance.copySequence(other.impedance);
    impedance.copyMatrices(other.impedance);
    length = other.length;
    bySequence = other.bySequence;
    capacitanceGiven = other.capacitanceGiven;
    normalAmps = other.normalAmps;
    if (other.construction.isUsed()) {
      construction.refuseAsCopy();
    } else if (other.sequencePending || other.unitLength != 1) {
      note("takes neither units nor unsolved sequence values through 'like', as in OpenDSS");
    }
  }

  @Override
  Element build() {
    ComplexMatrix ohms;
    ComplexMatrix siemens;
    if (construction.isUsed()) {
      CrossSection metre = construction.crossSection(this, catalog());
      ohms = metre.ohms().times(length * unit.metres());
      siemens = metre.siemens().times(length * unit.metres());
    } else {
      settleSequence();
      ohms = impedance.ohms(settings().hz).times(length / unitLength);
      siemens = impedance.siemens(settings().hz).times(length / unitLength);
    }
    if (ohms.size() != phases) {
      throw bad("has " + phases + " conductors and impedances for " + ohms.size());
    }
    if (ohms.isZero()) {
      throw bad("has no length or no impedance; write a direct connection as switch=yes");
    }
    LengthUnit known = unit == LengthUnit.NONE && codeUnit != null ? codeUnit : unit;
    return new Line(
        name(),
        place(),
        isSwitch ? Line.LineKind.SWITCH : Line.LineKind.LINE,
        terminal(0, phases),
        terminal(1, phases),
        Matrices.finite(ohms, this),
        Matrices.finite(siemens, this),
        known == LengthUnit.NONE ? 0 : length * known.metres() / 1000,
        Math.max(0, normalAmps),
        Complex.ONE);
  }

  private void settleSequence() {
    if (!sequencePending) {
      return;
    }
    if (!bySequence && !isSwitch) {
      note("has sequence values that replace the matrices written after them, as in OpenDSS");
    }
    if (!capacitanceGiven) {
      // The default capacitance is for a thousand feet.
      impedance.scaleCapacitance(unit.in(LengthUnit.KILOFOOT));
      capacitanceGiven = true;
    }
    applySequence();
  }
}
