package org.tercet.internal.job.redispatch.line;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;

/** Sends a line's {@code id} back. It is taken from the text, since a tree forgets JSON's types. */
public final class LineId {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .build();

  private LineId() {}

  /** The answer with the line's id first, even if the line breaks off after it. */
  public static String echoed(String line, String answer) {
    try (JsonParser in = FACTORY.createParser(line.replaceFirst("^\uFEFF", ""))) {
      boolean isObject = in.nextToken() == JsonToken.START_OBJECT;
      while (isObject && in.nextToken() == JsonToken.FIELD_NAME) {
        boolean isId = in.getText().equalsIgnoreCase("id");
        in.nextToken();
        if (isId) {
          return "{\"id\": " + copy(in) + ", " + answer.substring(1);
        }
        in.skipChildren();
      }
      return answer;
    } catch (IOException notJson) {
      return answer;
    }
  }

  private static String copy(JsonParser in) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      do {
        if (in.currentToken().isNumeric()
            && Character.isDigit(in.getText().charAt(in.getTextLength() - 1))) {
          out.writeNumber(in.getText());
        } else {
          out.copyCurrentEvent(in);
        }
      } while (!out.getOutputContext().inRoot() && in.nextToken() != null);
    }
    return text.toString();
  }
}
