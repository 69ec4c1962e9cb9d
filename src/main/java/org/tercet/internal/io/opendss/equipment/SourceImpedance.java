package org.tercet.internal.io.opendss.equipment;

import java.util.HashMap;
import java.util.Map;
import org.tercet.internal.io.opendss.library.Matrices;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;

/**
 * A source's impedance, given as short-circuit powers, as currents or in ohms. Each line that edits
 * the source works out the other two forms, and later lines build on those.
 */
final class SourceImpedance {
  private enum ImpedanceForm {
    POWERS,
    CURRENTS,
    OHMS
  }

  private ImpedanceForm form = ImpedanceForm.POWERS;
  private double threePhaseMva = 2000;
  private double onePhaseMva = 2100;
  private double threePhaseAmps;
  private double onePhaseAmps;
  private double x1OverR1 = 4;
  private double x0OverR0 = 3;
  private double baseMva = 100;
  private Complex z1 = Complex.ZERO;
  private Complex z2 = Complex.ZERO;
  private Complex z0 = Complex.ZERO;
  private boolean ideal;
  private Complex idealPu = new Complex(1e-6, 0.001);

  /** The complex impedances that have been written, by property. */
  private final Map<String, Complex> given = new HashMap<>();

  void set(String property, Value value) {
    switch (property) {
      case "mvasc3" -> threePhaseMva = value.positive();
      case "mvasc1" -> onePhaseMva = value.positive();
      case "isc3" -> threePhaseAmps = value.positive();
      case "isc1" -> onePhaseAmps = value.positive();
      case "x1r1" -> x1OverR1 = value.positive();
      case "x0r0" -> x0OverR0 = value.number();
      case "basemva" -> baseMva = value.positive();
      case "r1" -> {
        z1 = new Complex(value.number(), z1.im());
        z2 = new Complex(z1.re(), z2.im());
      }
      case "x1" -> {
        z1 = new Complex(z1.re(), value.number());
        z2 = new Complex(z2.re(), z1.im());
      }
      case "r0" -> z0 = new Complex(value.number(), z0.im());
      case "x0" -> z0 = new Complex(z0.re(), value.number());
      case "z1" -> {
        z1 = give(property, value);
        z2 = given.containsKey("z2") ? z2 : z1;
        z0 = given.containsKey("z0") ? z0 : z1;
      }
      case "z2" -> z2 = give(property, value);
      case "z0" -> z0 = give(property, value);
      case "puz1", "puz2", "puz0" -> give(property, value);
      case "model" -> ideal = value.choice("thevenin", "ideal").equals("ideal");
      case "puzideal" -> idealPu = DssEquipment.complex(value);
      default -> {}
    }
    form =
        switch (property) {
          case "mvasc3", "mvasc1" -> ImpedanceForm.POWERS;
          case "isc3", "isc1" -> ImpedanceForm.CURRENTS;
          case "r1", "x1", "r0", "x0", "z1", "z2", "z0", "puz1", "puz2", "puz0" ->
              ImpedanceForm.OHMS;
          default -> form;
        };
  }

  private Complex give(String property, Value value) {
    Complex impedance = DssEquipment.complex(value);
    given.put(property, impedance);
    return impedance;
  }

  void recalculate(double kv, int phases, Definition source) {
    double threePhaseMvaPerAmp = DssEquipment.SQRT3 * kv / 1000;
    double onePhaseMvaPerAmp = phases == 1 ? kv / 1000 : threePhaseMvaPerAmp;
    double voltsToGround = kv * kv / onePhaseMvaPerAmp;
    if (form == ImpedanceForm.OHMS) {
      takeOhms(kv, phases, source);
      threePhaseMva = kv * kv / z1.abs();
      onePhaseMva = onePhaseMvaPerAmp * 3 * voltsToGround / z1.times(2).plus(z0).abs();
    } else if (form == ImpedanceForm.CURRENTS) {
      threePhaseMva = threePhaseAmps * threePhaseMvaPerAmp;
      onePhaseMva = onePhaseAmps * onePhaseMvaPerAmp;
    }
    threePhaseAmps = threePhaseMva / threePhaseMvaPerAmp;
    onePhaseAmps = onePhaseMva / onePhaseMvaPerAmp;
    if (form != ImpedanceForm.OHMS) {
      z1 = new Complex(1, x1OverR1).times(kv * kv / threePhaseMva / Math.hypot(1, x1OverR1));
      z2 = z1;
      z0 = zeroSequence(3 * voltsToGround / onePhaseAmps, source);
    }
  }

  private void takeOhms(double kv, int phases, Definition source) {
    Complex perUnit = given.get("puz1");
    if (perUnit != null) {
      z1 = perUnit.times(kv * kv / baseMva);
      z2 = given.getOrDefault("puz2", perUnit).times(kv * kv / baseMva);
      z0 = given.getOrDefault("puz0", perUnit).times(kv * kv / baseMva);
    }
    if (z1.isZero()) {
      throw source.bad("has no positive-sequence impedance");
    }
    if (phases == 1) {
      z2 = z1;
      z0 = z1;
    }
  }

  /** The Z0 of the given X/R for which |2 Z1 + Z0| is that of a fault to ground. */
  private Complex zeroSequence(double loopOhms, Definition source) {
    double a = 1 + x0OverR0 * x0OverR0;
    double halfB = 2 * (z1.re() + z1.im() * x0OverR0);
    double c = 4 * z1.abs() * z1.abs() - loopOhms * loopOhms;
    double r0 = (Math.sqrt(halfB * halfB - a * c) - halfB) / a;
    if (!Double.isFinite(r0)) {
      throw source.bad("has one- and three-phase short-circuit levels that no impedance can give");
    }
    return new Complex(r0, r0 * x0OverR0);
  }

  /** An ideal source is ideal only up to its base frequency. */
  ComplexMatrix ohms(double kv, int phases, double frequencyMultiple) {
    return ideal && frequencyMultiple <= 1
        ? ComplexMatrix.diagonal(phases, idealPu.times(kv * kv / baseMva))
        : Matrices.atFrequency(Matrices.fromSequence(phases, z1, z2, z0), frequencyMultiple);
  }

  /** What "like" copies, which leaves out the short-circuit currents. */
  void copy(SourceImpedance other) {
    form = other.form;
    threePhaseMva = other.threePhaseMva;
    onePhaseMva = other.onePhaseMva;

    x1OverR1 = other.x1OverR1;
    x0OverR0 = other.x0OverR0;
    baseMva = other.baseMva;
    z1 = other.z1;
    z2 = other.z2;
    z0 = other.z0;
    ideal = other.ideal;
    idealPu = other.idealPu;
    given.putAll(other.given);
  }
}
