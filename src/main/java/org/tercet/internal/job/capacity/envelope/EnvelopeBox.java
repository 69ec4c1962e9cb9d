package org.tercet.internal.job.capacity.envelope;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An export and an import limit for each connection. A mix is a place in this box: each connection
 * has a share, from 0 at its import limit to 1 at its export limit.
 *
 * @param kw every connection's export limit, then every import limit; not to be changed
 */
public record EnvelopeBox(double[] kw) {
  public int connections() {
    return kw.length / 2;
  }

  public double exportKw(int connection) {
    return kw[connection];
  }

  public double importKw(int connection) {
    return kw[connections() + connection];
  }

  public double kw(int connection, boolean export) {
    return export ? exportKw(connection) : importKw(connection);
  }

  public double totalKw(boolean export) {
    return IntStream.range(0, connections()).mapToDouble(c -> kw(c, export)).sum();
  }

  double widthKw(int connection) {
    return exportKw(connection) + importKw(connection);
  }

  double sumKw() {
    return Arrays.stream(kw).sum();
  }

  /** What each connection injects in a mix. */
  double[] injectedKw(double[] shares) {
    double[] injected = new double[shares.length];
    Arrays.setAll(injected, c -> shares[c] * exportKw(c) - (1 - shares[c]) * importKw(c) + 0.0);
    return injected;
  }

  /** The mix in which all have one share. */
  double[] allAt(double share) {
    double[] shares = new double[connections()];
    Arrays.fill(shares, share);
    return shares;
  }

  EnvelopeBox halfwayTo(EnvelopeBox other) {
    double[] between = new double[kw.length];
    Arrays.setAll(between, i -> (kw[i] + other.kw[i]) / 2);
    return new EnvelopeBox(between);
  }
}
