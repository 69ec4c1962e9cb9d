package org.tercet.internal.powerflow.admittance;

import java.util.List;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Tap;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;

/**
 * A transformer's admittance: the coupling between its coils, and what each conductor has to
 * ground. Moving the tap scales the coupling's rows and columns of the tapped winding.
 */
public final class TransformerStamp extends Stamp {
  private static final double SOLID_SIEMENS = 1e6;

  private final int index;
  private final Tap tap;
  private final double ownPosition;
  private final double[] toGround;
  private final int firstTapped;
  private final int conductors;

  private TransformerStamp(
      int[] unknowns, double[] coupling, double[] toGround, Transformer transformer, int index) {
    super(unknowns, withDiagonal(coupling, toGround, 1));
    this.index = index;
    this.toGround = toGround;
    tap = transformer.tap();
    ownPosition = tap.position();
    conductors = transformer.phases() + 1;
    firstTapped = transformer.tapWinding() * conductors;
  }

  static TransformerStamp of(Transformer transformer, int index, NodeVariables variables) {
    List<Terminal> terminals = transformer.terminals();
    for (Terminal terminal : terminals) {
      if (terminal.conductors() != transformer.phases() + 1) {
        throw new BadInput(
            transformer.place(),
            transformer.id() + " needs one more conductor than phases on each winding");
      }
    }
    int[] unknowns = variables.of(terminals, 0);
    double[] coupling = coupling(transformer, unknowns.length);
    double[] toGround = toGround(transformer, unknowns.length);
    // An open conductor's own path to ground still carries current, so it joins the reduction.
    double[] openToGround = new double[toGround.length];
    for (int i = 0; i < toGround.length; i++) {
      if (terminals
          .get(i / 2 / (transformer.phases() + 1))
          .isOpen(i / 2 % (transformer.phases() + 1))) {
        openToGround[i] = toGround[i];
        toGround[i] = 0;
      }
    }
    OpenConductors.reduce(withDiagonal(coupling, openToGround, 1), terminals);
    return new TransformerStamp(unknowns, coupling, toGround, transformer, index);
  }

  boolean isMovedAt(OperatingPoint point) {
    return point.tap(index) != ownPosition;
  }

  @Override
  public double[] matrixAt(OperatingPoint point) {
    return isMovedAt(point) ? withDiagonal(couplingAt(point), toGround, 1) : matrix;
  }

  /** The derivative of the matrix by the tap position. */
  public double[] slopeAt(OperatingPoint point) {
    double[] slope = couplingAt(point);
    int n = unknowns.length;
    for (int at = 0; at < slope.length; at++) {
      slope[at] *= shrinkPerStep(at / 2 / n, point) + shrinkPerStep(at / 2 % n, point);
    }
    return slope;
  }

  /**
   * The relative change in a conductor's volts per turn for one step up: 0 off the tapped winding.
   */
  public double shrinkPerStep(int conductor, OperatingPoint point) {
    return isTapped(conductor) ? -tap.stepSize() / tap.ratioAt(point.tap(index)) : 0;
  }

  public double[] couplingAt(OperatingPoint point) {
    double[] coupling = withDiagonal(matrix.clone(), toGround, -1);
    double scale = isMovedAt(point) ? tap.ratio() / tap.ratioAt(point.tap(index)) : 1;
    int n = unknowns.length;
    for (int at = 0; at < coupling.length; at++) {
      coupling[at] *= (isTapped(at / 2 / n) ? scale : 1) * (isTapped(at / 2 % n) ? scale : 1);
    }
    return coupling;
  }

  private boolean isTapped(int conductor) {
    return conductor >= firstTapped && conductor < firstTapped + conductors;
  }

  private static double[] withDiagonal(double[] matrix, double[] diagonal, int sign) {
    int n = diagonal.length / 2;
    for (int i = 0; i < n; i++) {
      Phasors.add(matrix, n, i, i, sign * diagonal[2 * i], sign * diagonal[2 * i + 1]);
    }
    return matrix;
  }

  private static double[] coupling(Transformer transformer, int size) {
    List<Winding> windings = transformer.windings();
    int count = windings.size();
    int conductors = transformer.phases() + 1;
    double[] perUnit = perUnitAdmittance(transformer);
    double[] matrix = new double[2 * size * size];
    for (int v = 0; v < count; v++) {
      for (int w = 0; w < count; w++) {
        double base =
            phaseVoltAmperes(transformer) / (turns(windings.get(v)) * turns(windings.get(w)));
        double re = base * perUnit[2 * (v * count + w)];
        double im = base * perUnit[2 * (v * count + w) + 1];
        for (int phase = 0; phase < transformer.phases(); phase++) {
          int rowEnd = v * conductors + transformer.returnConductor(v, phase);
          int columnEnd = w * conductors + transformer.returnConductor(w, phase);
          Phasors.add(matrix, size, v * conductors + phase, w * conductors + phase, re, im);
          Phasors.add(matrix, size, v * conductors + phase, columnEnd, -re, -im);
          Phasors.add(matrix, size, rowEnd, w * conductors + phase, -re, -im);
          Phasors.add(matrix, size, rowEnd, columnEnd, re, im);
        }
      }
    }
    return matrix;
  }

  /** Between the coils of one phase, from the impedances seen with the first winding shorted. */
  private static double[] perUnitAdmittance(Transformer transformer) {
    int count = transformer.windings().size();
    int others = count - 1;
    double[] impedance = new double[2 * others * others];
    for (int v = 1; v < count; v++) {
      for (int w = 1; w < count; w++) {
        Complex shared =
            leakage(transformer, 0, v)
                .plus(leakage(transformer, 0, w))
                .minus(leakage(transformer, Math.min(v, w), Math.max(v, w)));
        Phasors.add(impedance, others, v - 1, w - 1, shared.re() / 2, shared.im() / 2);
      }
    }
    double[] inverse = Phasors.inverse(impedance, others);
    if (inverse == null) {
      throw new BadInput(
          transformer.place(),
          transformer.id() + " has no impedance between its windings; give it a small reactance");
    }
    double[] admittance = new double[2 * count * count];
    for (int v = 1, at = 0; v < count; v++) {
      for (int w = 1; w < count; w++, at += 2) {
        Phasors.add(admittance, count, v, w, inverse[at], inverse[at + 1]);
        Phasors.add(admittance, count, 0, w, -inverse[at], -inverse[at + 1]);
        Phasors.add(admittance, count, v, 0, -inverse[at], -inverse[at + 1]);
        Phasors.add(admittance, count, 0, 0, inverse[at], inverse[at + 1]);
      }
    }
    Phasors.add(
        admittance,
        count,
        1,
        1,
        transformer.coreLossPercent() / 100,
        -transformer.magnetisingPercent() / 100);
    return admittance;
  }

  private static Complex leakage(Transformer transformer, int low, int high) {
    if (low == high) {
      return Complex.ZERO;
    }
    List<Winding> windings = transformer.windings();
    int pair = low * (2 * windings.size() - low - 1) / 2 + high - low - 1;
    double resistance =
        windings.get(low).resistancePercent() + windings.get(high).resistancePercent();
    return new Complex(resistance / 100, transformer.reactancePercent().get(pair) / 100);
  }

  private static double[] toGround(Transformer transformer, int size) {
    double[] diagonal = new double[2 * size];
    int phases = transformer.phases();
    for (int w = 0; w < transformer.windings().size(); w++) {
      Winding winding = transformer.windings().get(w);
      int first = w * (phases + 1);
      double volts = 1000 * winding.coilKv();
      double antiFloat =
          -transformer.antiFloatPpm() * 1e-6 * phaseVoltAmperes(transformer) / (volts * volts) / 2;
      for (int phase = 0; phase < phases; phase++) {
        diagonal[2 * (first + phase) + 1] += antiFloat;
        diagonal[2 * (first + transformer.returnConductor(w, phase)) + 1] += antiFloat;
      }
      if (winding.connection() == PhaseConnection.WYE) {
        Complex ohms = winding.neutralOhms();
        Complex neutral =
            ohms == null
                ? new Complex(0, antiFloat)
                : ohms.isZero() ? new Complex(SOLID_SIEMENS, 0) : ohms.inverse();
        diagonal[2 * (first + phases)] += neutral.re();
        diagonal[2 * (first + phases) + 1] += neutral.im();
      }
    }
    return diagonal;
  }

  private static double phaseVoltAmperes(Transformer transformer) {
    return 1000 * transformer.windings().get(0).kva() / transformer.phases();
  }

  private static double turns(Winding winding) {
    return 1000 * winding.coilKv() * winding.tap().ratio();
  }
}
