package org.tercet.multiobjective;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.tercet.input.Place;
import org.tercet.input.TextFile;

/** A fingerprint of inputs that does not depend on where their files lie. */
final class Digest {
  private static final int BYTES = 16;

  private Digest() {}

  static String of(Object... parts) {
    MessageDigest digest = start();
    for (Object part : parts) {
      digest.update((part + "\0").getBytes(UTF_8));
    }
    return finish(digest);
  }

  static String ofFiles(List<Path> files) {
    MessageDigest digest = start();
    for (Path file : files) {
      byte[] bytes = TextFile.bytes(file, Place.of(file, 0), TextFile.MAX_MEGABYTES);
      digest.update((bytes.length + "\0").getBytes(UTF_8));
      digest.update(bytes);
    }
    return finish(digest);
  }

  private static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  private static String finish(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }
}
