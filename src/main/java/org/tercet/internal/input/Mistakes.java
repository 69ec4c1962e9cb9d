package org.tercet.internal.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Gathers what is wrong with a file, so that the user learns all of it in one run. */
public final class Mistakes {
  private static final int MAX_REPORTED = 100;

  private final Set<Mistake> errors = new LinkedHashSet<>();
  private final Set<Mistake> warnings = new LinkedHashSet<>();

  public void add(Place place, String cause) {
    errors.add(oneLine(place, cause));
    if (errors.size() >= MAX_REPORTED) {
      List<Mistake> report = new ArrayList<>(inOrder());
      report.add(
          new Mistake(new Place(place.file(), 0), "stopped after " + MAX_REPORTED + " mistakes"));
      throw new BadInput(report);
    }
  }

  public void warn(Place place, String cause) {
    warnings.add(oneLine(place, cause));
  }

  /** Runs a step that may refuse its input, keeping the refusal to report with the rest. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (BadInput e) {
      errors.addAll(e.mistakes());
      return Optional.empty();
    }
  }

  public boolean isEmpty() {
    return errors.isEmpty();
  }

  public List<Mistake> warnings() {
    return List.copyOf(warnings);
  }

  /** Throws {@link BadInput} with every mistake so far, by file and line, if there is any. */
  public void throwIfAny() {
    if (!errors.isEmpty()) {
      throw new BadInput(inOrder());
    }
  }

  /** A cause quotes the user's text, which may hold line breaks or a terminal's colour codes. */
  private static Mistake oneLine(Place place, String cause) {
    return new Mistake(place, cause.replaceAll("\\p{Cc}", "?"));
  }

  private List<Mistake> inOrder() {
    List<String> files = errors.stream().map(error -> error.place().file()).distinct().toList();
    return errors.stream()
        .sorted(
            Comparator.comparingInt((Mistake m) -> files.indexOf(m.place().file()))
                .thenComparingInt(m -> m.place().line()))
        .toList();
  }
}
