package org.tercet.internal.device.storage;

import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.solver.model.Linear;

/**
 * Storage whose capacity is still to be chosen. Its ratings in the study are those of the largest
 * size, and all shrink in proportion. It ends the horizon with the energy that it began with.
 */
public final class VariableSize {
  private final ModelBuilder builder;
  private final Storage storage;
  private final int capacityKwh;
  private final int startKwh;

  public VariableSize(ModelBuilder builder, Storage storage) {
    this.builder = builder;
    this.storage = storage;
    double initialKwh = storage.batteries().stream().mapToDouble(b -> b.initialKwh()).sum();
    capacityKwh = builder.variable(0, 0, storage.capacityKwh(), (s, x) -> storage.capacityKwh());
    startKwh = builder.variable(0, 0, storage.capacityKwh(), (s, x) -> initialKwh);
  }

  public int capacityVariable() {
    return capacityKwh;
  }

  /** The energy of all its batteries before the first period, which they share equally. */
  public int startEnergyVariable() {
    return startKwh;
  }

  Linear batteryStartKwh() {
    return Linear.of(startKwh, storage.share());
  }

  void limitKw(int charge, int discharge) {
    Linear rating = scaled(storage.maxDischargeKw() * storage.share());
    builder.problem.addAtMost(Linear.of(charge).plus(Linear.of(discharge)).minus(rating), 0);
  }

  /** Holds kvar to what the converter's share of the kVA leaves at full power. */
  void limitKvar(int kvar, double share) {
    Linear rating = scaled(share * new KvaCircle(storage.kva()).roomKvar(storage.maxDischargeKw()));
    builder.problem.addAtMost(Linear.of(kvar).minus(rating), 0);
    builder.problem.addAtLeast(Linear.of(kvar).plus(rating), 0);
  }

  void limitEnergy(Linear kwh, boolean last) {
    Linear full = Linear.of(capacityKwh, storage.share());
    builder.problem.addAtMost(kwh.minus(full.times(storage.maxSoc())), 0);
    builder.problem.addAtLeast(kwh.minus(full.times(storage.minSoc())), 0);
    if (last) {
      builder.problem.addEqual(kwh.minus(batteryStartKwh()), 0);
    }
  }

  private Linear scaled(double atLargest) {
    return Linear.of(capacityKwh, atLargest / storage.capacityKwh());
  }
}
