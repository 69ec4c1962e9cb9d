package org.tercet.internal.device;

import org.tercet.internal.input.Fingerprint;

/**
 * Anything that a study schedules: a {@link Device}, a {@link SwitchedDevice} or a {@link
 * LoadControl}. It is immutable. Where a method takes an index, that is its place in the {@link
 * Fleet} and so in a {@link Dispatch}.
 */
public interface Equipment {
  String name();

  DeviceKind kind();

  /** One line for {@code check}. */
  String describe();

  /** Adds its variables, rows and costs to the optimisation problem. */
  void formulate(ModelBuilder builder, int index);

  /** Follows an earlier plan as closely as its own limits now allow, without a solver. */
  void follow(CarriedPlan plan, int index);

  /** Adds its ratings, by which a redispatch state knows its study. Series are added elsewhere. */
  void addTo(Fingerprint print);
}
