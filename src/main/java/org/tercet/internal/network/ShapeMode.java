package org.tercet.internal.network;

/** Which of their shapes the elements of an OpenDSS feeder follow over time. */
public enum ShapeMode {
  DAILY,
  YEARLY,
  DUTY
}
