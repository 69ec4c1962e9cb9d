package org.tercet.internal.output.folder;

import java.io.IOException;
import java.io.Writer;

/** A file of a result folder: its plain name, and how to write its text. */
public record ResultFile(String name, Content content) {
  /** Writes a file's text, perhaps while other threads write the folder's other files. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  public static ResultFile of(String name, String text) {
    return new ResultFile(name, out -> out.write(text));
  }
}
