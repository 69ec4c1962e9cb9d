package org.tercet.internal.input.tree;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/** JSON text to a tree. Comments and trailing commas, which editors allow, are accepted. */
final class JsonTree {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .build();

  private final JsonParser parser;
  private final String file;

  private JsonTree(JsonParser parser, String file) {
    this.parser = parser;
    this.file = file;
  }

  static Tree parse(String text, String file) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return new JsonTree(parser, file).document();
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      // The parser's message goes on about its own settings.
      String problem =
          e.getOriginalMessage()
              .split(" \\((start marker|for \\w+ starting)|: enable|, from `", 2)[0];
      throw new BadInput(new Place(file, line), "not valid JSON: " + problem);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Tree document() throws IOException {
    if (parser.nextToken() == null) {
      throw new BadInput(new Place(file, 0), "there is nothing to read");
    }
    Tree tree = value(0);
    if (parser.nextToken() != null) {
      throw new BadInput(place(), "not valid JSON: more follows the end of the document");
    }
    return tree;
  }

  private Tree value(int depth) throws IOException {
    Place place = place();
    TreeReader.checkDepth(depth, place);
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      List<Tree.Entry> entries = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        Place keyPlace = place();
        String key = parser.getText();
        parser.nextToken();
        entries.add(new Tree.Entry(keyPlace, key, value(depth + 1)));
      }
      return new Tree.Mapping(place, entries);
    }
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<Tree> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(depth + 1));
      }
      return new Tree.Items(place, items);
    }
    return parser.hasToken(JsonToken.VALUE_NULL)
        ? new Tree.Null(place)
        : new Tree.Scalar(place, parser.getText());
  }

  private Place place() {
    return new Place(file, parser.currentTokenLocation().getLineNr());
  }
}
