package org.tercet.benchmarks.harness;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A Markdown table that prints each row as soon as it is measured. */
public final class Table {
  private boolean allMet = true;

  Table(String title, String... columns) {
    System.out.println("\n### " + title + "\n");
    row((Object[]) columns);
    System.out.println("|" + "---|".repeat(columns.length));
  }

  /** A cell that is a missed {@link Goal} makes the run exit with 1. */
  public void row(Object... cells) {
    for (Object cell : cells) {
      allMet &= !(cell instanceof Goal goal) || goal.met();
    }
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  boolean allMet() {
    return allMet;
  }
}
