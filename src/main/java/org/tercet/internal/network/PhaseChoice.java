package org.tercet.internal.network;

/** Which phase a control measures: a number from 1, or one of these. */
public final class PhaseChoice {
  public static final int MEAN = -1;
  public static final int HIGHEST = -2;
  public static final int LOWEST = -3;

  private PhaseChoice() {}
}
