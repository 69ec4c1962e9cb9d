package org.tercet;

/** Which of the shapes that an OpenDSS element names it follows. */
public enum FeederShapes {
  DAILY,
  YEARLY,
  DUTY
}
