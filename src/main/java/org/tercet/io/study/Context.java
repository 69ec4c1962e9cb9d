package org.tercet.io.study;

import org.tercet.network.Network;

/** What the reader of any section needs. */
record Context(FeederIndex feeder, Horizon horizon, NetworkChanges changes) {
  Network network() {
    return feeder.network();
  }
}
