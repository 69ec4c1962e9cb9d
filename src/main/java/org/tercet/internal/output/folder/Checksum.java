package org.tercet.internal.output.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Tells whether a result file has changed. It guards against accidents, not against forgery. */
final class Checksum {
  private static final int BUFFER_BYTES = 1 << 16;

  private final CRC32C crc = new CRC32C();

  static String of(Path file) throws IOException {
    Checksum sum = new Checksum();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = new byte[BUFFER_BYTES];
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        sum.crc.update(bytes, 0, count);
      }
    }
    return sum.text();
  }

  /** A stream that adds all that passes through it. */
  OutputStream watch(OutputStream out) {
    return new CheckedOutputStream(out, crc);
  }

  String text() {
    return Long.toHexString(crc.getValue());
  }
}
