package org.tercet.cli;

import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** Reads an argument that names a file. Spark's users write these as URLs. */
final class PathArgument {
  /** A scheme has two letters or more, which tells it from a Windows drive. */
  private static final Pattern URL = Pattern.compile("(?i)file:/.*|[a-z][a-z0-9+.-]+://.*");

  private PathArgument() {}

  static Path parse(String text) {
    try {
      return URL.matcher(text).matches() ? ofUrl(text) : Path.of(text);
    } catch (InvalidPathException e) {
      boolean ascii = StandardCharsets.US_ASCII.newEncoder().canEncode(text);
      throw new TypeConversionException(
          "'"
              + text
              + "' cannot name a file here"
              + (ascii ? ": " + e.getReason() : "; for letters beyond ASCII, set LC_ALL=C.UTF-8"));
    }
  }

  private static Path ofUrl(String text) {
    Matcher local = Pattern.compile("(?i)file:(?://(?:localhost)?)?(/(?!/).*)").matcher(text);
    if (!local.matches()) {
      throw new TypeConversionException(
          "'"
              + text
              + "' is not on this machine; Tercet reads and writes local files only, named by a path or as file:///...");
    }
    // Only escapes such as %20 are decoded. Any other character stands for itself.
    String path =
        URLDecoder.decode(
            local.group(1).replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"),
            StandardCharsets.UTF_8);
    return new File(path).toPath();
  }
}
