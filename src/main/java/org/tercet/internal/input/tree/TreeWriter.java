package org.tercet.internal.input.tree;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a tree as YAML that reads back the same, in the style people write by hand. */
public final class TreeWriter {
  private static final int WIDTH = 100;
  private static final Pattern PLAIN =
      Pattern.compile("[A-Za-z_][\\w./-]*|\\.\\.?/[\\w./-]*|-?(0|[1-9]\\d*)(\\.\\d+)?(/\\d+)?");
  private static final Pattern RESERVED = Pattern.compile("(?i)null|yes|no|off");

  private TreeWriter() {}

  /** A whole document, ending with a line break. */
  public static String yaml(Tree tree) {
    StringBuilder out = new StringBuilder();
    block(tree, "", out);
    return out.toString();
  }

  /** A value on one line. */
  public static String inline(Tree tree) {
    if (tree instanceof Tree.Mapping table) {
      return table.entries().stream()
          .map(entry -> scalar(entry.key()) + ": " + inline(entry.value()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (tree instanceof Tree.Items list) {
      return list.items().stream()
          .map(TreeWriter::inline)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return tree instanceof Tree.Scalar scalar ? scalar(scalar.text()) : "null";
  }

  /** Text as a YAML value, quoted where another reader could take it for something else. */
  public static String scalar(String text) {
    if (PLAIN.matcher(text).matches() && !RESERVED.matcher(text).matches()) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || c == 0xA0 || c == 0x2028 || c == 0x2029 || c >= 0xFEFF) {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }

  /** Writes from where the line stands now; later lines start with the indent. */
  private static void block(Tree tree, String indent, StringBuilder out) {
    String lead = "";
    if (tree instanceof Tree.Mapping table && !table.entries().isEmpty()) {
      for (Tree.Entry entry : table.entries()) {
        out.append(lead).append(scalar(entry.key())).append(':');
        child(entry.value(), entry.key().length(), "\n" + indent + "  ", indent, out);
        lead = indent;
      }
    } else if (isListOfCollections(tree)) {
      for (Tree item : ((Tree.Items) tree).items()) {
        out.append(lead).append('-');
        child(item, 0, " ", indent, out);
        lead = indent;
      }
    } else {
      out.append(inline(tree)).append('\n');
    }
  }

  private static void child(Tree tree, int used, String opening, String indent, StringBuilder out) {
    String line = inline(tree);
    boolean tooLong =
        tree instanceof Tree.Mapping && indent.length() + used + line.length() + 2 > WIDTH;
    if (tooLong || isListOfCollections(tree)) {
      block(tree, indent + "  ", out.append(opening));
    } else {
      out.append(' ').append(line).append('\n');
    }
  }

  private static boolean isListOfCollections(Tree tree) {
    return tree instanceof Tree.Items list
        && list.items().stream()
            .anyMatch(item -> item instanceof Tree.Mapping || item instanceof Tree.Items);
  }
}
