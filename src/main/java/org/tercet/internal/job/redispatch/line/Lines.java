package org.tercet.internal.job.redispatch.line;

import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.text.Json;

/** Reads lines without ever holding more than one of a sane length. */
public final class Lines {
  /** Room for a year of hourly forecasts many times over, yet safe to parse in a small heap. */
  public static final int MOST_CHARS = 1_000_000;

  private static final Pattern LINE_ENDS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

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

  /** The same text for two lines that differ only in layout, or in the order or case of keys. */
  public static String canonical(Tree line) {
    return Json.line(plain(line));
  }

  private static @Nullable Object plain(Tree tree) {
    if (tree instanceof Tree.Mapping table) {
      Map<String, @Nullable Object> sorted = new TreeMap<>();
      table
          .entries()
          .forEach(entry -> sorted.put(entry.key().toLowerCase(Locale.ROOT), plain(entry.value())));
      return sorted;
    }
    if (tree instanceof Tree.Items list) {
      return list.items().stream().map(Lines::plain).toList();
    }
    return tree instanceof Tree.Scalar scalar ? scalar.text() : null;
  }

  /** Text from a line, fit to be quoted in an answer. */
  public static String shortened(String text, int mostChars) {
    String shown = text.length() > mostChars ? text.substring(0, mostChars) + "..." : text;
    // Some readers end a line at these characters too.
    return LINE_ENDS.matcher(shown).replaceAll(" ");
  }
}
