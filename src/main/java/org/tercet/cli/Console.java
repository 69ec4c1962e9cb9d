package org.tercet.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the command knows of the screen it writes to. */
final class Console {
  private Console() {}

  /** Whether a person is watching standard error, where progress goes. */
  static boolean showsProgress() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return hasConsole();
    }
  }

  /** Replaces the line of progress on a terminal. */
  static void progress(PrintWriter err, String line) {
    err.print("\r\033[K" + line);
    err.flush();
  }

  /** Takes the line of progress away, if there can be one. */
  static void endProgress(PrintWriter err) {
    if (showsProgress()) {
      progress(err, "");
    }
  }

  /** Java can only tell whether standard input and output are both a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    return System.console() != null;
  }

  /** Text that may quote users' files, without the characters that would command a terminal. */
  static String safe(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) && chars[i] != '\n' && chars[i] != '\t') {
        chars[i] = '?';
      }
    }
    return new String(chars);
  }
}
