package org.tercet.report;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON text from maps, collections, strings, numbers, booleans and null. Numbers read as in the CSV
 * files; NaN and the infinities, which JSON cannot hold, become null.
 */
public final class Json {
  private Json() {}

  /** One line, with no line end. */
  public static String line(@Nullable Object value) {
    StringBuilder out = new StringBuilder();
    append(out, value, 0, "");
    return out.toString();
  }

  /** A whole file: a line for each entry of the outer two levels. */
  public static String document(Map<String, ?> value) {
    StringBuilder out = new StringBuilder();
    append(out, value, 2, "\n");
    return out.append('\n').toString();
  }

  private static void append(StringBuilder out, @Nullable Object value, int levels, String margin) {
    if (value instanceof Map<?, ?> map) {
      appendAll(out.append('{'), map.entrySet(), levels, margin).append('}');
    } else if (value instanceof Collection<?> items) {
      appendAll(out.append('['), items, levels, margin).append(']');
    } else if (value instanceof Map.Entry<?, ?> entry) {
      append(out, String.valueOf(entry.getKey()), 0, margin);
      append(out.append(": "), entry.getValue(), levels, margin);
    } else if (value instanceof Double number) {
      out.append(Double.isFinite(number) ? Decimals.text(number) : "null");
    } else if (value instanceof String text) {
      JsonStringEncoder.getInstance().quoteAsString(text, out.append('"'));
      out.append('"');
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      out.append(value);
    } else {
      throw new IllegalArgumentException("no JSON form for " + value.getClass());
    }
  }

  private static StringBuilder appendAll(
      StringBuilder out, Collection<?> items, int levels, String margin) {
    boolean broken = levels > 0 && !items.isEmpty();
    String inner = margin + "  ";
    String separator = broken ? inner : "";
    for (Object item : items) {
      append(out.append(separator), item, levels - 1, inner);
      separator = broken ? "," + inner : ", ";
    }
    return broken ? out.append(margin) : out;
  }
}
