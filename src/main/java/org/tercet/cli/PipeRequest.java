package org.tercet.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;

/** What Python asks for: an action and its arguments, by name. */
record PipeRequest(Map<String, ?> fields) {
  boolean has(String key) {
    return fields.get(key) != null;
  }

  String text(String key) {
    return Objects.requireNonNull(fields.get(key), key).toString();
  }

  Path path(String key) {
    return Path.of(text(key));
  }

  List<String> texts(String key) {
    return fields.get(key) instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** Keys of a study. */
  @SuppressWarnings("unchecked") // PipeJson makes no other maps
  Map<String, ?> keys() {
    return (Map<String, ?>) Objects.requireNonNull(fields.get("keys"));
  }

  /** Sets a verb's options from the request's flags. */
  <T extends Verb> T flags(T verb) {
    new CommandLine(verb).setExpandAtFiles(false).parseArgs(texts("flags").toArray(String[]::new));
    return verb;
  }
}
