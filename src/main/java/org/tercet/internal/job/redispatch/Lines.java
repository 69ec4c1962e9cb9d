package org.tercet.internal.job.redispatch;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;

/** Reads lines without ever holding more than one of a sane length. */
public final class Lines {
  /** Room for a year of hourly forecasts many times over, yet safe to parse in a small heap. */
  static final int MOST_CHARS = 1_000_000;

  private final Reader in;
  private final char[] buffer = new char[8192];
  private int next;
  private int end;

  public Lines(Reader in) {
    this.in = in;
  }

  /** Null at the end. A line that is too long is read to its end, and cut just over the limit. */
  public @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    while (true) {
      if (next == end) {
        next = 0;
        end = Math.max(0, in.read(buffer));
        if (end == 0) {
          return line.isEmpty() ? null : line.toString();
        }
      }
      char c = buffer[next++];
      if (c == '\n') {
        return line.toString();
      }
      if (line.length() <= MOST_CHARS) {
        line.append(c);
      }
    }
  }

  /** The JSON of one line. */
  public static Tree parse(String line) {
    if (line.length() > MOST_CHARS) {
      throw new BadInput(Place.NOWHERE, "the line is longer than " + MOST_CHARS + " characters");
    }
    // Windows shells start a stream with a byte-order mark.
    return TreeReader.parseJson(line.startsWith("\uFEFF") ? line.substring(1) : line, "");
  }
}
