package org.tercet.internal.io.opendss.library;

import java.util.Arrays;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;

/**
 * The impedance and charging of a unit length of line, as sequence values and as matrices. Lines
 * and line codes both hold one, and differ in when the sequence values overwrite the matrices.
 */
public final class LineImpedance {
  /** The most conductors of any element. */
  public static final int MAX_CONDUCTORS = 100;

  private int phases = 3;
  private double baseHz;
  private double r1 = 0.058;
  private double x1 = 0.1206;
  private double r0 = 0.1784;
  private double x0 = 0.4047;
  private double c1Nanofarads = 3.4;
  private double c0Nanofarads = 1.6;
  private double[] resistance = {};
  private double[] reactance = {};
  private double[] susceptance = {};
  private double earthResistance = 0.01805;
  private double earthReactance = 0.155081;
  private double earthOhmMetres = 100;

  public LineImpedance(double baseHz) {
    this.baseHz = baseHz;
    fillMatrices(phases);
  }

  public int phases() {
    return phases;
  }

  /** Takes any of the properties that lines and line codes share. */
  public void set(String property, Value value) {
    switch (property) {
      case "r1" -> r1 = value.number();
      case "x1" -> x1 = value.number();
      case "r0" -> r0 = value.number();
      case "x0" -> x0 = value.number();
      case "c1" -> c1Nanofarads = value.number();
      case "c0" -> c0Nanofarads = value.number();
      case "b1" -> c1Nanofarads = value.number() * 1e-6 / siemensPerNanofarad();
      case "b0" -> c0Nanofarads = value.number() * 1e-6 / siemensPerNanofarad();
      case "rmatrix" -> resistance = value.symmetricMatrix(phases);
      case "xmatrix" -> reactance = value.symmetricMatrix(phases);
      case "cmatrix" -> {
        susceptance = value.symmetricMatrix(phases);
        for (int i = 0; i < susceptance.length; i++) {
          susceptance[i] *= siemensPerNanofarad();
        }
      }
      case "rg" -> earthResistance = value.number();
      case "xg" -> earthReactance = value.number();
      case "rho" -> earthOhmMetres = value.positive();
      case "basefreq" -> baseHz = value.positive();
      default -> {}
    }
  }

  public void copySequence(LineImpedance other) {
    r1 = other.r1;
    x1 = other.x1;
    r0 = other.r0;
    x0 = other.x0;
    c1Nanofarads = other.c1Nanofarads;
    c0Nanofarads = other.c0Nanofarads;
  }

  /** Shares the other's arrays, which are replaced and never changed. */
  public void copyMatrices(LineImpedance other) {
    phases = other.phases;
    baseHz = other.baseHz;
    resistance = other.resistance;
    reactance = other.reactance;
    susceptance = other.susceptance;
  }

  public void copyEarth(LineImpedance other) {
    earthResistance = other.earthResistance;
    earthReactance = other.earthReactance;
    earthOhmMetres = other.earthOhmMetres;
  }

  /** The sequence values of a switch. */
  public void makeSwitch() {
    r1 = 1;
    x1 = 1;
    r0 = 1;
    x0 = 1;
    c1Nanofarads = 1.1;
    c0Nanofarads = 1;
  }

  public void scaleCapacitance(double factor) {
    c1Nanofarads *= factor;
    c0Nanofarads *= factor;
  }

  public void dropZeroSequence() {
    r0 = r1;
    x0 = x1;
    c0Nanofarads = c1Nanofarads;
  }

  /** Overwrites the matrices from the sequence values. */
  public void fillMatrices(int newPhases) {
    phases = newPhases;
    resistance = balanced(r1, r0);
    reactance = balanced(x1, x0);
    susceptance =
        balanced(c1Nanofarads * siemensPerNanofarad(), c0Nanofarads * siemensPerNanofarad());
  }

  /** Removes a conductor, counted from 0, that is grounded at both ends. */
  void eliminate(int conductor) {
    ComplexMatrix ohms = Matrices.eliminate(ohms(baseHz), conductor);
    ComplexMatrix siemens = Matrices.without(siemens(baseHz), conductor);
    fillMatrices(phases - 1);
    for (int i = 0; i < phases * phases; i++) {
      resistance[i] = ohms.get(i / phases, i % phases).re();
      reactance[i] = ohms.get(i / phases, i % phases).im();
      susceptance[i] = siemens.get(i / phases, i % phases).im();
    }
  }

  /** Away from the base frequency the earth return changes too, by Carson's first terms. */
  public ComplexMatrix ohms(double hz) {
    if (hz == baseHz) {
      return Matrices.of(phases, resistance, reactance);
    }
    double multiple = hz / baseHz;
    double depth = Math.log(Earth.returnDepthMetres(earthOhmMetres, baseHz));
    double lessReactance = 0.5 * earthReactance / depth * Math.log(multiple);
    return ComplexMatrix.of(
        phases,
        (row, column) ->
            new Complex(
                resistance[row * phases + column] + earthResistance * (multiple - 1),
                (reactance[row * phases + column] - lessReactance) * multiple));
  }

  public ComplexMatrix siemens(double hz) {
    return Matrices.of(phases, new double[phases * phases], susceptance).times(hz / baseHz);
  }

  private double[] balanced(double positive, double zero) {
    double[] matrix = new double[phases * phases];
    Arrays.fill(matrix, (zero - positive) / 3);
    for (int i = 0; i < phases; i++) {
      matrix[i * phases + i] = (2 * positive + zero) / 3;
    }
    return matrix;
  }

  private double siemensPerNanofarad() {
    return 2 * Math.PI * baseHz * 1e-9;
  }
}
