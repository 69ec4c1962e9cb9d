package org.tercet;

import java.util.List;
import org.tercet.internal.input.BadInput;

/** Input that Tercet refuses, or a file it cannot read or write. */
public final class InputException extends TercetException {
  private final List<String> mistakes;

  InputException(BadInput cause) {
    super(cause.getMessage(), cause);
    mistakes = cause.mistakes().stream().map(Object::toString).toList();
  }

  /** Every mistake found, each with its file and line where it has any. */
  public List<String> mistakes() {
    return mistakes;
  }
}
