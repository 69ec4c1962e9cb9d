package org.tercet.internal.job.sweep;

import java.io.Serializable;
import java.util.List;

/**
 * Runs that are solved in turn, each from the schedule of the one before. The sweep alone fixes the
 * chains, so neither the number of workers nor an interruption changes any result.
 *
 * @param start the schedule that the first run starts from; empty for none
 */
public record Chain(List<Link> links, double[] start) implements Serializable {
  /** A run, with a digest of its inputs as they were when the sweep was planned. */
  public record Link(int run, String inputs) implements Serializable {}

  public Chain {
    links = List.copyOf(links);
  }
}
