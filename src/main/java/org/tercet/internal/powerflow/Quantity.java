package org.tercet.internal.powerflow;

import org.tercet.internal.network.Complex;

/** A quantity of a power flow solution that has sensitivities. */
public sealed interface Quantity {
  /** The feeder's totals. */
  enum Total implements Quantity {
    IMPORT_KW,
    IMPORT_KVAR,
    LOSS_KW
  }

  /** The magnitude of a node's voltage, in per unit. */
  record Voltage(int node) implements Quantity {}

  /** The real or imaginary part of a node's voltage to ground, in volts. */
  record VoltagePart(int node, ComplexPart part) implements Quantity {}

  /** The magnitude of the voltage from one node to another, as a multiple of {@code baseVolts}. */
  record VoltageAcross(int node, int other, double baseVolts) implements Quantity {}

  /** The current in a branch's conductor, in amperes. Indices count from 0. */
  record Current(int branch, int terminal, int conductor, ComplexPart part) implements Quantity {
    /** Its magnitude. */
    public Current(int branch, int terminal, int conductor) {
      this(branch, terminal, conductor, ComplexPart.SIZE);
    }
  }

  /** The power into a branch over all conductors of a terminal, in kW, kvar or kVA. */
  record BranchPower(int branch, int terminal, ComplexPart part) implements Quantity {}

  /** The real or imaginary part of a bus's negative over positive sequence voltage. */
  record Unbalance(int bus, ComplexPart part) implements Quantity {}

  enum ComplexPart {
    REAL,
    IMAGINARY,
    SIZE;

    public double of(Complex value) {
      return switch (this) {
        case REAL -> value.re();
        case IMAGINARY -> value.im();
        case SIZE -> value.abs();
      };
    }

    /** The direction in which this part of a value grows. */
    public Complex direction(Complex value) {
      return switch (this) {
        case REAL -> Complex.ONE;
        case IMAGINARY -> new Complex(0, 1);
        case SIZE -> value.isZero() ? value : value.times(1 / value.abs());
      };
    }
  }
}
