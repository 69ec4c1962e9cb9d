package org.tercet.internal.output.replay;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.text.Decimals;

/** One line of OpenDSS. Whatever a name holds, it stays one value on that line. */
final class Command {
  private static final Pattern PLAIN = Pattern.compile("[\\w.-]+");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
  private static final String QUOTE_PAIRS = "\"\"''()[]{}";

  private final StringBuilder line;

  Command(String verb) {
    line = new StringBuilder(verb);
  }

  Command(String verb, String object) {
    this(verb + " " + quoted(object));
  }

  static Command comment(String text) {
    return new Command("! " + oneLine(text));
  }

  Command with(String property, String value) {
    return put(property, quoted(value));
  }

  Command with(String property, double value) {
    return put(property, Decimals.text(value));
  }

  Command with(String property, DoubleStream values) {
    return put(
        property, values.mapToObj(Decimals::text).collect(Collectors.joining(" ", "[", "]")));
  }

  Command with(String property, Terminal terminal) {
    StringBuilder nodes = new StringBuilder(terminal.bus());
    terminal.nodes().forEach(node -> nodes.append('.').append(node));
    return with(property, nodes.toString());
  }

  /** Adds a value that is OpenDSS syntax already. */
  Command put(String property, String syntax) {
    line.append(' ').append(property).append('=').append(syntax);
    return this;
  }

  @Override
  public String toString() {
    return line.toString();
  }

  /** OpenDSS has no escapes, but it has five kinds of quotes. */
  private static String quoted(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    for (int i = 0; i < QUOTE_PAIRS.length(); i += 2) {
      if (text.indexOf(QUOTE_PAIRS.charAt(i + 1)) < 0) {
        return QUOTE_PAIRS.charAt(i) + oneLine(text) + QUOTE_PAIRS.charAt(i + 1);
      }
    }
    return quoted(text.replace('"', '_'));
  }

  private static String oneLine(String text) {
    return CONTROL.matcher(text).replaceAll("_");
  }
}
