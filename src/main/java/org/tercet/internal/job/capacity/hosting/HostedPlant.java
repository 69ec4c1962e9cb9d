package org.tercet.internal.job.capacity.hosting;

import org.tercet.internal.job.capacity.StoppingLimit;

/**
 * The largest plant of one kind that a bus takes.
 *
 * @param phases such as "ac"
 * @param period in which it is stopped, counted from 0
 */
public record HostedPlant(
    String bus, String phases, PlantKind kind, double kw, StoppingLimit stop, int period) {
  HostedPlant withKw(double otherKw) {
    return new HostedPlant(bus, phases, kind, otherKw, stop, period);
  }
}
