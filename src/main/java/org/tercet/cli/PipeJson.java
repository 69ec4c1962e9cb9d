package org.tercet.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines of the pipe, to and from maps and lists. */
final class PipeJson {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private PipeJson() {}

  /** Numbers stay as they were written, as they do in a study file. */
  static Map<String, @Nullable Object> read(String line) throws IOException {
    try (JsonParser parser = FACTORY.createParser(line)) {
      parser.nextToken();
      return table(parser);
    }
  }

  private static Map<String, @Nullable Object> table(JsonParser parser) throws IOException {
    Map<String, @Nullable Object> table = new LinkedHashMap<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      table.put(key, value(parser));
    }
    return table;
  }

  private static @Nullable Object value(JsonParser parser) throws IOException {
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      return table(parser);
    }
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<@Nullable Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    }
    return parser.hasToken(JsonToken.VALUE_NULL) ? null : parser.getText();
  }

  /** Its kind comes first, by which Python tells a reply from anything else that was printed. */
  static String reply(String kind, Map<String, ?> fields) {
    Map<String, Object> reply = new LinkedHashMap<>(Map.of("reply", kind));
    reply.putAll(fields);
    StringWriter line = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(line)) {
      write(out, reply);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Map<?, ?> table) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : table.entrySet()) {
        out.writeFieldName(entry.getKey().toString());
        write(out, entry.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value);
    }
  }
}
