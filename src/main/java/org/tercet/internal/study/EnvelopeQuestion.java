package org.tercet.internal.study;

import java.util.List;

/**
 * Which connections get an operating envelope, and how they share the network.
 *
 * @param connections in the order of the feeder's loads
 */
public record EnvelopeQuestion(
    List<ConnectionCaps> connections, FairnessRule rule, SafeFor safeFor) {
  /** The most that one load, by its name, may ever be offered. */
  public record ConnectionCaps(String load, double maxExportKw, double maxImportKw) {}

  /** How the limits of all connections, export and import alike, are weighed against each other. */
  public enum FairnessRule {
    /** One fraction of every cap. */
    EQUAL,
    /** The least limit is as large as it can be, then the next, and so on. */
    MAX_MIN,
    /** The largest product of the limits. */
    PROPORTIONAL_FAIR,
    LARGEST_SUM
  }

  /** The behaviour under which the network's limits must hold. */
  public enum SafeFor {
    /** Each connection anywhere within its envelope. */
    ANY,
    /** All exporting their limit together, or all importing it. */
    ALL_AT_LIMIT
  }

  public EnvelopeQuestion {
    connections = List.copyOf(connections);
  }
}
