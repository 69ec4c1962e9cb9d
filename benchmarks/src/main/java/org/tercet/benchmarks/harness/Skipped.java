package org.tercet.benchmarks.harness;

/** A benchmark lacks something that only the user can supply; the message says how. */
public final class Skipped extends RuntimeException {
  public Skipped(String message) {
    super(message);
  }
}
