package org.tercet.internal.study;

/** What the regulators, capacitors and inverters that a study does not list do under a schedule. */
public enum LocalControlMode {
  /** They follow their own controls, each period starting from the positions of the one before. */
  ACTING,
  /** They stay where they settle with the study's devices idle. */
  HELD
}
