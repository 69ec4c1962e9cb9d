package org.tercet;

import java.nio.file.Path;
import java.util.List;

/**
 * The operating envelopes that a {@link StudyBuilder} asks for. Each method returns a changed copy.
 */
public final class EnvelopeSpec {
  /** How the connections share the network. */
  public enum Rule {
    /** One fraction of every cap; the default. */
    EQUAL,
    /** The least limit is as large as it can be, then the next, and so on. */
    MAX_MIN,
    /** The largest product of all limits. */
    PROPORTIONAL_FAIR,
    /** The largest sum of all limits. */
    LARGEST_SUM
  }

  final Keys keys;

  private EnvelopeSpec(Keys keys) {
    this.keys = keys;
  }

  /** For loads, by their names or by patterns with *, all with the same caps. */
  public static EnvelopeSpec of(double maxExportKw, double maxImportKw, String... connections) {
    return new EnvelopeSpec(
        Keys.NONE
            .with("connections", List.of(connections))
            .with("max_export_kw", maxExportKw)
            .with("max_import_kw", maxImportKw));
  }

  /** For the rows of a CSV file with the columns connection, max_export_kw and max_import_kw. */
  public static EnvelopeSpec fromFile(Path caps) {
    return new EnvelopeSpec(Keys.NONE).file(caps);
  }

  /** Also for the rows of such a file, whose caps come first. */
  public EnvelopeSpec file(Path caps) {
    return new EnvelopeSpec(keys.with("file", caps.toAbsolutePath()));
  }

  /** By another rule. */
  public EnvelopeSpec rule(Rule rule) {
    return new EnvelopeSpec(keys.with("rule", rule));
  }

  /** Safe only when all export, or all import, their limit together, rather than in any mix. */
  public EnvelopeSpec safeOnlyWithAllAtLimit() {
    return new EnvelopeSpec(keys.with("safe_for", "all-at-limit"));
  }
}
