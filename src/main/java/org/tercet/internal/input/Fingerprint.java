package org.tercet.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/** A hash of an input's content, independent of where its files are. */
public final class Fingerprint {
  private static final int DIGEST_BYTES = 16;

  private final MessageDigest digest;
  private final CRC32 checksum = new CRC32();

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** The digest of these parts as text. */
  public static String of(Object... parts) {
    Fingerprint print = new Fingerprint();
    Arrays.stream(parts).forEach(part -> print.add(String.valueOf(part)));
    return print.digest();
  }

  public static String ofFiles(List<Path> files) {
    Fingerprint print = new Fingerprint();
    for (Path file : files) {
      byte[] bytes = TextFile.bytes(file, Place.of(file, 0), TextFile.MAX_MEGABYTES);
      print.add(String.valueOf(bytes.length)).add(bytes);
    }
    return print.digest();
  }

  public Fingerprint add(String text) {
    return add((text + "\0").getBytes(UTF_8));
  }

  /** Rounds numbers to floats, so that last-bit differences between machines are ignored. */
  public Fingerprint add(double... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * numbers.length);
    for (double number : numbers) {
      bytes.putFloat((float) number);
    }
    return add(bytes.array());
  }

  private Fingerprint add(byte[] bytes) {
    digest.update(bytes);
    checksum.update(bytes);
    return this;
  }

  /** Long enough to key a million runs of a sweep. It ends the fingerprint. */
  public String digest() {
    return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
  }

  /** The short form, which redispatch state files hold. */
  public String checksum() {
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }
}
