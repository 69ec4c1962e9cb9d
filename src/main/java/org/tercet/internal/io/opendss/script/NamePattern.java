package org.tercet.internal.io.opendss.script;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.tercet.internal.input.BadInput;

/** The unanchored regular expression of a BatchEdit, with a bound on the work that it may take. */
public final class NamePattern {
  private static final int MAX_LENGTH = 500;
  private static final int MAX_STEPS_A_NAME = 200_000;

  /** A repeated group that matches nothing reads no characters, so it would escape the bound. */
  private static final Pattern COUNTED_GROUP = Pattern.compile("[)}]\\{");

  private final Value written;
  private final Pattern pattern;

  public NamePattern(String expression, Value written) {
    this.written = written;
    if (expression.length() > MAX_LENGTH || COUNTED_GROUP.matcher(expression).find()) {
      throw tooHard();
    }
    try {
      pattern = Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
    } catch (PatternSyntaxException e) {
      throw written.bad(
          "is not a regular expression ("
              + e.getDescription()
              + "); write Class..* for every name");
    }
  }

  public boolean matches(String name) {
    return pattern.matcher(new CountedText(name)).find();
  }

  private BadInput tooHard() {
    return written.bad("is too complex a pattern");
  }

  private final class CountedText implements CharSequence {
    private final String text;
    private int steps;

    CountedText(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++steps > MAX_STEPS_A_NAME) {
        throw tooHard();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
