package org.tercet;

import org.jspecify.annotations.Nullable;

/** A failure that is no defect in Tercet. The message is written for the user. */
public class TercetException extends RuntimeException {
  TercetException(@Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
