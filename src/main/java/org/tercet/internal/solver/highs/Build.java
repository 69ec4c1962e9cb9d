package org.tercet.internal.solver.highs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.CRC32;

/** The HiGHS libraries inside the jar. */
enum Build {
  LINUX_X86_64("linux-x86-64", "libhighs.so.1", 0xc68430e1L),
  LINUX_ARM("linux-aarch64", "libhighs.so.1", 0x5b97ac9cL),
  MACOS_X86_64("darwin-x86-64", "libhighs.1.dylib", 0x9981a37fL),
  MACOS_ARM("darwin-aarch64", "libhighs.1.dylib", 0xdb6674caL),
  WINDOWS_X86_64("win32-x86-64", "highs.dll", 0x61a7b539L);

  private final String platform;
  private final String fileName;

  /** A CRC-32 finds a damaged copy in a millisecond, where SHA-256 would slow every start. */
  private final long checksum;

  Build(String platform, String fileName, long checksum) {
    this.platform = platform;
    this.fileName = fileName;
    this.checksum = checksum;
  }

  /** The build for a platform as JNA names it. */
  static Optional<Build> of(String platform) {
    for (Build build : values()) {
      if (build.platform.equals(platform)) {
        return Optional.of(build);
      }
    }
    return Optional.empty();
  }

  String resource() {
    return "ortools-" + platform + "/" + fileName;
  }

  /**
   * An intact copy under a folder, written only if none is there. The copy appears by an atomic
   * rename, so that processes may race and none ever sees half a file.
   */
  Path unpackInto(Path cache) throws IOException {
    Path folder = cache.resolve(String.format(Locale.ROOT, "highs-%s-%08x", platform, checksum));
    Path library = folder.resolve(fileName);
    if (!isIntact(library)) {
      write(folder, library);
    }
    return library;
  }

  private void write(Path folder, Path library) throws IOException {
    byte[] bytes = read();
    Files.createDirectories(folder);
    Path partial = Files.createTempFile(folder, "partial", null);
    try {
      Files.write(partial, bytes);
      Files.move(partial, library, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Windows refuses to replace a library that the winner of a race has already loaded.
      if (!isIntact(library)) {
        throw e;
      }
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  byte[] read() throws IOException {
    try (InputStream in = Build.class.getResourceAsStream(resource())) {
      byte[] bytes = in == null ? new byte[0] : in.readAllBytes();
      if (!matches(bytes)) {
        throw new IOException(resource() + " is missing from the jar or damaged");
      }
      return bytes;
    }
  }

  private boolean isIntact(Path library) throws IOException {
    return Files.isReadable(library) && matches(Files.readAllBytes(library));
  }

  private boolean matches(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue() == checksum;
  }
}
