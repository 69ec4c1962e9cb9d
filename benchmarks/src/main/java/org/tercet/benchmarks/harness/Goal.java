package org.tercet.benchmarks.harness;

/** What a figure must reach, in words, and whether it did. */
public record Goal(String text, boolean met) {
  /** For a figure that is only reported. */
  public static final Goal NONE = new Goal("", true);

  public static Goal atLeastTimes(double least, double ratio) {
    return new Goal("≥ " + Figures.plain(least) + "×", ratio >= least);
  }

  public static Goal atMostTimes(double most, double ratio) {
    return new Goal("≤ " + Figures.plain(most) + "×", ratio <= most);
  }

  public static Goal underSeconds(double most, double seconds) {
    return new Goal("< " + Figures.plain(most) + " s", seconds < most);
  }

  public static Goal withinPercent(double percent, double expected, double value) {
    return new Goal(
        Figures.plain(expected) + " ± " + Figures.plain(percent) + "%",
        Math.abs(value - expected) <= Math.abs(expected) * percent / 100);
  }

  public Goal and(Goal other) {
    return new Goal(text.isEmpty() ? other.text : text + ", " + other.text, met && other.met);
  }

  @Override
  public String toString() {
    return text.isEmpty() ? "" : text + (met ? ": met" : ": **missed**");
  }
}
