package org.tercet.internal.powerflow;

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

  /** The magnitude of the current in a branch's conductor, in amperes. Indices count from 0. */
  record Current(int branch, int terminal, int conductor) implements Quantity {}

  /** The real or imaginary part of a bus's negative over positive sequence voltage. */
  record Unbalance(int bus, ComplexPart part) implements Quantity {}

  enum ComplexPart {
    REAL,
    IMAGINARY,
    SIZE
  }
}
