package org.tercet.internal.io.opendss.script;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.TextFile;

/** The context of a running script: its folder, variables, files read so far, and notes. */
public final class Workspace {
  /** Over all files, each counted as often as it is read, so that redirects cannot multiply. */
  private static final int MAX_TOTAL_MEGABYTES = 1024;

  private static final int MAX_FILE_READS = 200_000;
  private static final int MAX_VARIABLE_LENGTH = 1_000_000;

  private final Map<String, String> variables = new HashMap<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final Map<String, Mistake> notes = new LinkedHashMap<>();
  private final Set<Mistake> warnings = new LinkedHashSet<>();
  private Path folder = Path.of("");
  private long bytesRead;
  private int fileReads;

  public Path folder() {
    return folder;
  }

  public void changeFolder(Path newFolder) {
    folder = newFolder;
  }

  public Path locate(Value fileName) {
    return FilePaths.resolve(folder, fileName.text().strip(), fileName.place());
  }

  public String text(Path file, Place namedAt) {
    byte[] bytes = TextFile.bytes(file, namedAt, TextFile.MAX_MEGABYTES);
    String text = TextFile.decode(bytes, file);
    count(file, text.length(), namedAt);
    int line = firstLineBeyondAscii(text);
    if (line > 0 && TextFile.isInACodePage(bytes)) {
      warn(
          Place.of(file, line),
          "this file is not UTF-8 and is read as Windows-1252; if it is in another code page its names are garbled, so save it as UTF-8");
    }
    return text;
  }

  /** Comments do not count. Returns 0 if there is none. */
  private static int firstLineBeyondAscii(String text) {
    int line = 1;
    boolean comment = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > 127 && !comment) {
        return line;
      }
      comment = c != '\n' && (comment || c == '!' || (c == '/' && text.startsWith("//", i)));
      line += c == '\n' ? 1 : 0;
    }
    return 0;
  }

  byte[] bytes(Value fileName) {
    Path file = locate(fileName);
    byte[] bytes = TextFile.bytes(file, fileName.place(), TextFile.MAX_MEGABYTES);
    count(file, bytes.length, fileName.place());
    return bytes;
  }

  /** Every file read so far, in the order of first use. */
  public List<Path> files() {
    return List.copyOf(files);
  }

  public void define(Value variable) {
    if (!variable.name().startsWith("@")) {
      throw variable.bad("must be written @name=value");
    }
    if (variable.text().length() > MAX_VARIABLE_LENGTH) {
      throw variable.bad("is longer than the limit of " + MAX_VARIABLE_LENGTH + " characters");
    }
    variables.put(variable.name().toLowerCase(Locale.ROOT), variable.text());
  }

  /** Replaces a variable that starts a word. Its name ends at a caret, or else at a dot. */
  public String expand(String word, Place place) {
    if (word.length() < 2 || word.charAt(0) != '@') {
      return word;
    }
    int end = word.indexOf('^') >= 0 ? word.indexOf('^') : word.indexOf('.');
    String name = end < 0 ? word : word.substring(0, end);
    if (name.indexOf(' ') >= 0 || name.indexOf(',') >= 0) {
      return word; // A list or a formula, whose members are replaced as they are read.
    }
    String value = variables.get(name.toLowerCase(Locale.ROOT));
    if (value == null) {
      throw new BadInput(
          place,
          "the variable '"
              + Value.shorten(name)
              + "' is not defined"
              + Spelling.hint(name, variables.keySet()));
    }
    return value + word.substring(name.length());
  }

  /** Records something left out or assumed, once for each line. */
  public void note(Place place, String text) {
    notes.putIfAbsent(place + text, new Mistake(place, text));
  }

  /** Records something left out or assumed, only where it first happens. */
  public void noteOnce(Place place, String text) {
    notes.putIfAbsent(text, new Mistake(place, text));
  }

  /** Records what is surely a mistake, although the script can be read. */
  public void warn(Place place, String text) {
    warnings.add(new Mistake(place, text));
  }

  public List<Mistake> warnings() {
    return List.copyOf(warnings);
  }

  public List<Mistake> notes() {
    return List.copyOf(notes.values());
  }

  private void count(Path file, int size, Place namedAt) {
    files.add(file);
    bytesRead += size;
    if (++fileReads > MAX_FILE_READS || bytesRead > (long) MAX_TOTAL_MEGABYTES << 20) {
      throw new BadInput(
          namedAt,
          "the script reads more than the limit of "
              + MAX_FILE_READS
              + " files or "
              + MAX_TOTAL_MEGABYTES
              + " MB");
    }
  }
}
