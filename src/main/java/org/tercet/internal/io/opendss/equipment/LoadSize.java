package org.tercet.internal.io.opendss.equipment;

import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.script.Value;

/** A load's size, from whichever pair of figures was given last. */
final class LoadSize {
  private enum SizeForm {
    KW_AND_PF,
    KW_AND_KVAR,
    KVA_AND_PF,
    CONNECTED_KVA,
    BILLED_KWH
  }

  double kw = 10;
  double kvar = kw * DssEquipment.kvarPerKw(0.88);

  private SizeForm form = SizeForm.KW_AND_PF;
  private double kva = 10 / 0.88;
  private double powerFactor = 0.88;
  private boolean powerFactorGiven;
  private boolean powerFactorChanged;
  private double connectedKva;
  private double allocationFactor = 0.5;
  private double kwh;
  private double days = 30;
  private double peakOverMean = 4;

  void set(String property, Value value) {
    switch (property) {
      case "kw" -> {
        kw = value.number();
        form = SizeForm.KW_AND_PF;
      }
      case "kvar" -> {
        kvar = value.number();
        form = SizeForm.KW_AND_KVAR;
        powerFactorGiven = false;
      }
      case "kva" -> {
        kva = value.number();
        form = SizeForm.KVA_AND_PF;
      }
      case "pf" -> {
        powerFactor = value.number();
        powerFactorGiven = true;
        powerFactorChanged = true;
      }
      case "xfkva" -> connectedKva = value.number();
      case "allocationfactor" -> allocationFactor = value.number();
      case "kwh" -> kwh = value.number();
      case "kwhdays" -> days = value.positive();
      case "cfactor" -> peakOverMean = value.number();
      default -> {}
    }
    switch (property) {
      case "xfkva", "allocationfactor" -> {
        form = SizeForm.CONNECTED_KVA;
        if (connectedKva > 0) {
          setKw(connectedKva * allocationFactor * Math.abs(powerFactor));
        }
      }
      case "kwh", "kwhdays", "cfactor" -> {
        form = SizeForm.BILLED_KWH;
        setKw(kwh / (24 * days) * peakOverMean);
      }
      default -> {}
    }
  }

  /** A shape of actual powers sizes the load at its peak. */
  void takePeak(DssShape shape) {
    kw = shape.peakP();
    kvar = shape.peakQ();
    form = powerFactorGiven ? SizeForm.KW_AND_PF : SizeForm.KW_AND_KVAR;
  }

  /** The kvar per kW for a shape that gives actual kW and no kvar. */
  double kvarPerShapeKw() {
    return powerFactorGiven ? DssEquipment.kvarPerKw(powerFactor) : 0;
  }

  void finishEdit() {
    switch (form) {
      case KW_AND_PF -> {
        setKw(kw);
        kva = Math.sqrt(kw * kw + kvar * kvar);
      }
      case KW_AND_KVAR -> {
        kva = Math.sqrt(kw * kw + kvar * kvar);
        if (kva > 0) {
          powerFactor = kw / kva * (kvar == 0 ? 1 : Math.signum(kw * kvar));
        }
      }
      case KVA_AND_PF -> setKw(kva * Math.abs(powerFactor));
      case CONNECTED_KVA, BILLED_KWH -> {
        if (powerFactorChanged) {
          setKw(kw);
        }
      }
    }
    powerFactorChanged = false;
  }

  private void setKw(double newKw) {
    kw = newKw;
    kvar = kw * DssEquipment.kvarPerKw(powerFactor);
  }

  void copy(LoadSize other) {
    form = other.form;
    kw = other.kw;
    kvar = other.kvar;
    kva = other.kva;
    powerFactor = other.powerFactor;
    connectedKva = other.connectedKva;
    allocationFactor = other.allocationFactor;
  }
}
