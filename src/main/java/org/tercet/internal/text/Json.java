package org.tercet.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * JSON text from maps, collections, arrays, strings, numbers, booleans and null. Numbers read as in
 * the CSV files; NaN and the infinities, which JSON cannot hold, become null.
 */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private Json() {}

  /** One line, with no line end. */
  public static String line(@Nullable Object value) {
    return text(value, 0, Decimals::text);
  }

  /** A whole file: a line for each entry of the outer two levels. */
  public static String document(Map<String, ?> value) {
    return text(value, 2, Decimals::text) + "\n";
  }

  /** A whole file that reads back to the last bit of every number. */
  public static String exact(Map<String, ?> value) {
    return text(value, 1, Double::toString) + "\n";
  }

  private static String text(@Nullable Object value, int levels, DoubleFunction<String> digits) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(out.setPrettyPrinter(new LineBreaks(levels)), value, digits);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(
      JsonGenerator out, @Nullable Object value, DoubleFunction<String> digits) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        write(out, entry.getValue(), digits);
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      write(out, items.toArray(), digits);
    } else if (value != null && value.getClass().isArray()) {
      out.writeStartArray();
      for (int i = 0; i < Array.getLength(value); i++) {
        write(out, Array.get(value, i), digits);
      }
      out.writeEndArray();
    } else if (value instanceof Double number) {
      out.writeRawValue(Double.isFinite(number) ? digits.apply(number) : "null");
    } else {
      out.writeObject(value);
    }
  }

  /** Gives each entry of the outer levels a line, and keeps deeper ones on one. */
  private static final class LineBreaks extends MinimalPrettyPrinter {
    private final int levels;

    LineBreaks(int levels) {
      this.levels = levels;
    }

    @Override
    public void beforeObjectEntries(JsonGenerator out) throws IOException {
      separate(out, 0, "");
    }

    @Override
    public void beforeArrayValues(JsonGenerator out) throws IOException {
      separate(out, 0, "");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
      out.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
      writeArrayValueSeparator(out);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
      out.writeRaw(',');
      separate(out, 0, " ");
    }

    @Override
    public void writeEndObject(JsonGenerator out, int entries) throws IOException {
      end(out, entries, '}');
    }

    @Override
    public void writeEndArray(JsonGenerator out, int entries) throws IOException {
      end(out, entries, ']');
    }

    private void end(JsonGenerator out, int entries, char bracket) throws IOException {
      if (entries > 0) {
        separate(out, 1, "");
      }
      out.writeRaw(bracket);
    }

    private void separate(JsonGenerator out, int outdent, String onOneLine) throws IOException {
      int depth = out.getOutputContext().getNestingDepth();
      out.writeRaw(depth <= levels ? "\n" + "  ".repeat(depth - outdent) : onOneLine);
    }
  }
}
