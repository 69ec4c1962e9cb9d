package org.tercet.internal.io.matpower;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/** MATLAB text as tokens, without comments and continuations, with two tokens in view. */
final class Tokens {
  enum TokenKind {
    NUMBER,
    NAME,
    TEXT,
    SYMBOL,
    END
  }

  /** A line break is the symbol "\n". Inside brackets it matters whether space came before. */
  record Token(TokenKind kind, String text, int line, boolean spaced) {
    boolean is(String symbol) {
      return kind == TokenKind.SYMBOL && text.equals(symbol);
    }
  }

  private static final Pattern NUMBER =
      Pattern.compile("(\\d++(\\.(?![*/^']|\\.\\.)\\d*+)?|\\.\\d++)([eEdD][-+]?\\d++)?");
  private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*+");
  private static final Pattern SYMBOL = Pattern.compile("(?s)\\.[*/^']|[=~!<>]=|&&|\\|\\||.");

  private final String source;
  private final String file;
  private int at;
  private int line = 1;
  private boolean afterValue;
  private Token current;
  private Token following;

  Tokens(String source, String file) {
    this.source = source;
    this.file = file;
    current = scan();
    following = scan();
  }

  private Tokens(Tokens other) {
    source = other.source;
    file = other.file;
    at = other.at;
    line = other.line;
    afterValue = other.afterValue;
    current = other.current;
    following = other.following;
  }

  Token peek() {
    return current;
  }

  Token peekSecond() {
    return following;
  }

  /** Whether a comma comes before the parenthesis that closes the list being read. */
  boolean hasSecondArgument() {
    Tokens ahead = new Tokens(this);
    for (int depth = 0; depth >= 0 && ahead.current.kind != TokenKind.END; ) {
      Token token = ahead.next();
      if (depth == 0 && token.is(",")) {
        return true;
      }
      depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
    }
    return false;
  }

  Token next() {
    Token token = current;
    current = following;
    following = scan();
    return token;
  }

  boolean skip(String symbol) {
    boolean found = current.is(symbol);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String symbol) {
    if (!skip(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  /** A name, with any fields after it, such as {@code mpc.bus}. */
  String name() {
    if (current.kind != TokenKind.NAME) {
      throw unexpected("a name");
    }
    StringBuilder name = new StringBuilder(next().text);
    while (current.is(".") && following.kind == TokenKind.NAME) {
      name.append(next().text).append(next().text);
    }
    return name.toString();
  }

  Place place() {
    return new Place(file, current.line);
  }

  BadInput unexpected(String wanted) {
    String found =
        current.kind == TokenKind.END
            ? "the end of the file"
            : current.is("\n") ? "the end of the line" : "'" + current.text + "'";
    return new BadInput(place(), "expected " + wanted + ", found " + found);
  }

  private Token scan() {
    int start = at;
    skipSpace();
    boolean spaced = at > start;
    if (at >= source.length()) {
      return new Token(TokenKind.END, "", line, true);
    }
    char first = source.charAt(at);
    Token token;
    if (first == '"' || (first == '\'' && (spaced || !afterValue))) {
      token = new Token(TokenKind.TEXT, quoted(first), line, spaced);
    } else {
      boolean digit = isDigit(at) || (first == '.' && isDigit(at + 1));
      TokenKind kind =
          digit
              ? TokenKind.NUMBER
              : first < 128 && Character.isLetter(first) ? TokenKind.NAME : TokenKind.SYMBOL;
      Matcher matcher =
          (digit ? NUMBER : kind == TokenKind.NAME ? NAME : SYMBOL)
              .matcher(source)
              .region(at, source.length());
      token =
          new Token(
              kind, matcher.lookingAt() ? matcher.group() : String.valueOf(first), line, spaced);
      at += token.text.length();
    }
    line += token.is("\n") ? 1 : 0;
    afterValue = token.kind != TokenKind.SYMBOL || ")]}'".contains(token.text);
    return token;
  }

  private boolean isDigit(int index) {
    return index < source.length() && source.charAt(index) >= '0' && source.charAt(index) <= '9';
  }

  private void skipSpace() {
    while (at < source.length()) {
      char c = source.charAt(at);
      if (c == '%' || c == '#') {
        skipComment();
      } else if (source.startsWith("...", at)) {
        at = lineEnd();
        nextLine();
      } else if (c != '\n' && (Character.isWhitespace(c) || Character.isSpaceChar(c))) {
        at++;
      } else {
        return;
      }
    }
  }

  /** To the end of the line, or of a block that opens and closes on lines of their own. */
  private void skipComment() {
    int depth = 0;
    while (true) {
      String whole = source.substring(source.lastIndexOf('\n', at - 1) + 1, lineEnd()).strip();
      depth +=
          whole.equals("%{") || whole.equals("#{")
              ? 1
              : whole.equals("%}") || whole.equals("#}") ? -1 : 0;
      at = lineEnd();
      if (depth <= 0 || at >= source.length()) {
        return;
      }
      nextLine();
    }
  }

  private void nextLine() {
    at = Math.min(at + 1, source.length());
    line++;
  }

  private int lineEnd() {
    int end = source.indexOf('\n', at);
    return end < 0 ? source.length() : end;
  }

  /** A doubled quote stands for one. */
  private String quoted(char quote) {
    StringBuilder text = new StringBuilder();
    for (at++; at < source.length() && source.charAt(at) != '\n'; at++) {
      if (source.charAt(at) == quote) {
        at++;
        if (at >= source.length() || source.charAt(at) != quote) {
          return text.toString();
        }
      }
      text.append(source.charAt(at));
    }
    throw new BadInput(new Place(file, line), "a quote opens here and is never closed");
  }
}
