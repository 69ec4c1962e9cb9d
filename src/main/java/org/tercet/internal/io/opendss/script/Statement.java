package org.tercet.internal.io.opendss.script;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/** One line of a script, taken a value at a time. */
public final class Statement {
  private final WordSplitter words;
  private final Place place;
  private final Workspace workspace;

  public Statement(String line, Place place, Workspace workspace) {
    this.words = new WordSplitter(line);
    this.place = place;
    this.workspace = workspace;
  }

  public Place place() {
    return place;
  }

  /** The next value, with its name if it has one. Its text is empty when none is left. */
  public Value next() {
    String name = "";
    String text = words.next();
    if (words.delimiter() == '=') {
      name = text;
      text = words.next();
    }
    return new Value(name, workspace.expand(text, place), place, workspace);
  }

  /** The next value, which must be there. */
  public Value next(String expected) {
    Value value = next();
    if (value.isEmpty()) {
      throw new BadInput(place, "expected " + expected);
    }
    return value;
  }

  /** The values that are left. OpenDSS stops at an empty one, so what follows that is noted. */
  public List<Value> rest() {
    List<Value> values = new ArrayList<>();
    for (Value value = next(); !value.isEmpty(); value = next()) {
      values.add(value);
    }
    if (words.hasNext()) {
      workspace.note(
          place,
          "an empty value or a stray comma ends the line, as in OpenDSS; left out: "
              + Value.shorten(words.rest()));
    }
    return values;
  }
}
