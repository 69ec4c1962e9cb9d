package org.tercet.internal.input;

/** One thing wrong with, or worth a warning about, the user's input. */
public record Mistake(Place place, String cause) {
  @Override
  public String toString() {
    return place.file().isEmpty() ? cause : place + ": " + cause;
  }
}
