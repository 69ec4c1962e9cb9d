package org.tercet.internal.device;

/** Equipment that reduces one of the feeder's own loads. */
public interface LoadControl extends Equipment {
  /** The load's index in the network. */
  int load();
}
