package org.tercet.internal.output.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/**
 * The hidden list of the files in a folder that Tercet wrote, each with its checksum. While it is
 * open, other processes wait for the folder.
 */
final class Manifest implements Closeable {
  static final String NAME = ".tercet-results";
  private static final String HEADER = "format 1";

  private final Path file;
  private final FileChannel channel;

  Manifest(Path folder) throws IOException {
    file = folder.resolve(NAME);
    channel = FileChannel.open(file, CREATE, READ, WRITE, NOFOLLOW_LINKS);
    try {
      channel.lock();
    } catch (IOException noLocks) {
      // Some network file systems have no locks, and a single run needs none.
      if (!channel.isOpen()) {
        throw noLocks;
      }
    }
  }

  /** The checksum of each listed file that is still as it was written, by name. */
  Map<String, String> unchanged() throws IOException {
    Map<String, String> found = new LinkedHashMap<>();
    for (String line : lines()) {
      String[] words = line.split(" ", -1);
      Path listed = file.resolveSibling(words[0]);
      if (Files.isRegularFile(listed, NOFOLLOW_LINKS) && Files.isReadable(listed)) {
        String checksum = Checksum.of(listed);
        if (words.length > 1
            ? words[1].equals(checksum)
            : UncheckedResults.isUnchanged(listed, file)) {
          found.put(words[0], checksum);
        }
      }
    }
    return found;
  }

  private List<String> lines() throws IOException {
    byte[] bytes = Channels.newInputStream(channel.position(0)).readAllBytes();
    List<String> lines = new String(bytes, UTF_8).lines().toList();
    if (!lines.isEmpty() && !lines.get(0).equals(HEADER)) {
      throw new BadInput(
          Place.of(file, 1),
          "this version of Tercet did not write these results; choose another folder");
    }
    return lines.stream().skip(1).filter(line -> line.matches("\\w[\\w.-]*( \\w+)?")).toList();
  }

  /** Lists sets of checksums by name: one, or while they are exchanged the old and the new. */
  void replace(List<Map<String, String>> sets) throws IOException {
    StringBuilder text = new StringBuilder(HEADER + "\n");
    sets.forEach(set -> set.forEach((name, checksum) -> text.append(name + " " + checksum + "\n")));
    byte[] bytes = text.toString().getBytes(UTF_8);
    channel.write(ByteBuffer.wrap(bytes), 0);
    channel.truncate(bytes.length);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
