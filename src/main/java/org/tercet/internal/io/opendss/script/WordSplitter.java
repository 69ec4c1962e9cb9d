package org.tercet.internal.io.opendss.script;

/** Splits text into words at blanks, commas and equals signs, up to a comment. */
final class WordSplitter {
  private static final String OPENING = "(\"'[{";
  private static final String CLOSING = ")\"']}";

  private final String text;
  private int at;
  private char delimiter = ' ';

  WordSplitter(String text) {
    this.text = text;
    skipBlanks();
  }

  boolean hasNext() {
    return at < text.length() && !atComment();
  }

  /** The comma or equals sign that ended the last word, or else a blank. */
  char delimiter() {
    return delimiter;
  }

  String rest() {
    return text.substring(at);
  }

  /** The next word without its quotes or brackets; empty at the end or between two commas. */
  String next() {
    boolean followsName = delimiter == '=';
    delimiter = ' ';
    if (!hasNext()) {
      return "";
    }
    int quote = OPENING.indexOf(text.charAt(at));
    String word = quote < 0 ? bare() : quoted(CLOSING.charAt(quote));
    // After a named, quoted value, OpenDSS takes a comma as the delimiter only if it is adjacent.
    if (quote < 0 || !followsName) {
      skipBlanks();
    }
    if (at < text.length() && (text.charAt(at) == ',' || text.charAt(at) == '=')) {
      delimiter = text.charAt(at++);
    }
    skipBlanks();
    return word;
  }

  private String bare() {
    int start = at;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c <= '=' && (c <= ' ' || c == ',' || c == '=' || c == '!' || (c == '/' && atComment()))) {
        break;
      }
    }
    return text.substring(start, at);
  }

  private String quoted(char closing) {
    int start = at + 1;
    int end = text.indexOf(closing, start);
    at = end < 0 ? text.length() : end + 1;
    return text.substring(start, end < 0 ? at : end);
  }

  private boolean atComment() {
    char c = text.charAt(at);
    return c == '!' || (c == '/' && text.startsWith("//", at));
  }

  private void skipBlanks() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
  }
}
