package org.tercet.internal.io.feeder;

import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Network;

/** What the reader of any section needs. */
public record ReadContext(FeederIndex feeder, SeriesReader horizon, NetworkChanges changes) {
  public Network network() {
    return feeder.network();
  }
}
