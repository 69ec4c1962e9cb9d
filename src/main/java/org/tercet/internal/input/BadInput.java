package org.tercet.internal.input;

import java.util.List;
import java.util.stream.Collectors;

/** Input that Tercet refuses. The message has a line for each mistake: file, line and cause. */
public final class BadInput extends RuntimeException {
  private final List<Mistake> mistakes;

  public BadInput(List<Mistake> mistakes) {
    super(mistakes.stream().map(Mistake::toString).collect(Collectors.joining("\n")));
    this.mistakes = List.copyOf(mistakes);
  }

  public BadInput(Place place, String cause) {
    this(List.of(new Mistake(place, cause)));
  }

  public List<Mistake> mistakes() {
    return mistakes;
  }
}
