package org.tercet.internal.io.opendss.script;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;

/** The statements of one file, without its block comments. */
public final class ScriptFile {
  private final String name;
  private final String text;
  private final Workspace workspace;
  private int at;
  private int lineNumber;

  public ScriptFile(Path file, Place namedAt, Workspace workspace) {
    this.name = file.toString();
    this.text = workspace.text(file, namedAt);
    this.workspace = workspace;
  }

  /**
   * The next statement, or null at the end. A block comment starts in column 1 and takes whole
   * lines.
   */
  public @Nullable Statement next() {
    int commentStart = 0;
    while (at < text.length()) {
      int end = text.indexOf('\n', at);
      String line = text.substring(at, end < 0 ? text.length() : end);
      at += line.length() + 1;
      lineNumber++;
      if (commentStart == 0 && !line.startsWith("/*")) {
        return new Statement(line, new Place(name, lineNumber), workspace);
      }
      if (line.contains("*/")) {
        commentStart = 0;
      } else if (commentStart == 0) {
        commentStart = lineNumber;
      }
    }
    if (commentStart > 0) {
      workspace.note(
          new Place(name, commentStart),
          "this comment is never closed, so the rest of the file is left out");
    }
    return null;
  }
}
