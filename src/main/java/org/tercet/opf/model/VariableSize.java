package org.tercet.opf.model;

import org.tercet.solver.Linear;
import org.tercet.study.Storage;

/**
 * Storage whose capacity is still to be chosen. Its ratings in the study are those of the largest
 * size, and all shrink in proportion. It ends the horizon with the energy that it began with.
 */
public final class VariableSize {
  private final Draft draft;
  private final Storage storage;
  private final int capacityKwh;
  private final int startKwh;

  VariableSize(Draft draft, Storage storage) {
    this.draft = draft;
    this.storage = storage;
    double initialKwh = storage.batteries().stream().mapToDouble(b -> b.initialKwh()).sum();
    capacityKwh = draft.variable(0, 0, storage.capacityKwh(), (s, x) -> storage.capacityKwh());
    startKwh = draft.variable(0, 0, storage.capacityKwh(), (s, x) -> initialKwh);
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
    draft.problem.addAtMost(Linear.of(charge).plus(Linear.of(discharge)).minus(rating), 0);
  }

  /** Holds kvar to what the converter's share of the kVA leaves at full power. */
  void limitKvar(int kvar, double share) {
    Linear rating = scaled(share * new Circle(storage.kva()).roomKvar(storage.maxDischargeKw()));
    draft.problem.addAtMost(Linear.of(kvar).minus(rating), 0);
    draft.problem.addAtLeast(Linear.of(kvar).plus(rating), 0);
  }

  void limitEnergy(Linear kwh, boolean last) {
    Linear full = Linear.of(capacityKwh, storage.share());
    draft.problem.addAtMost(kwh.minus(full.times(storage.maxSoc())), 0);
    draft.problem.addAtLeast(kwh.minus(full.times(storage.minSoc())), 0);
    if (last) {
      draft.problem.addEqual(kwh.minus(batteryStartKwh()), 0);
    }
  }

  private Linear scaled(double atLargest) {
    return Linear.of(capacityKwh, atLargest / storage.capacityKwh());
  }
}
