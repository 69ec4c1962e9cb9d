package org.tercet.internal.output.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/**
 * Exchanges one set of files in a folder for another. The new set is written to a hidden folder.
 * Then renames alone move the old set out, summary first, and the new set in, summary last. So the
 * sets never mix, a summary always stands beside a whole set, and {@link #settle} can put things
 * right from what is on disk, wherever a run stopped.
 */
final class Swap {
  static final String WORK = ".tercet-partial";

  private static final int BUFFER_CHARS = 1 << 16;

  private final Path folder;
  private final Path work;

  /** The new set, while the old one is the one to keep. */
  private final Path drafts;

  /** The new set, once it is the one to keep. */
  private final Path accepted;

  private final Path retired;

  private final Map<String, Checksum> checksums = new ConcurrentSkipListMap<>();
  private boolean closed;

  Swap(Path folder) {
    this.folder = folder;
    work = folder.resolve(WORK);
    drafts = work.resolve("drafts");
    accepted = work.resolve("accepted");
    retired = work.resolve("retired");
  }

  /** Adds to the end of each draft, so that a file can be written in parts. */
  void draft(List<ResultFile> files) throws IOException {
    // A shutdown clears the drafts, and the later parts alone must not pass for whole files.
    if (checksums.isEmpty()) {
      Files.createDirectories(drafts);
    }
    // A failure waits for the other files, so that none is still being written when they are
    // cleared.
    for (Optional<Exception> failure : files.parallelStream().map(this::draft).toList()) {
      if (failure.orElse(null) instanceof IOException e) {
        throw e;
      } else if (failure.orElse(null) instanceof RuntimeException e) {
        throw e;
      }
    }
  }

  private Optional<Exception> draft(ResultFile file) {
    Path path = drafts.resolve(file.name());
    Checksum checksum = checksums.computeIfAbsent(file.name(), name -> new Checksum());
    try (OutputStream bytes = Files.newOutputStream(path, CREATE, APPEND);
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(checksum.watch(bytes), UTF_8), BUFFER_CHARS)) {
      file.content().writeTo(out);
      return Optional.empty();
    } catch (IOException | RuntimeException e) {
      return Optional.of(e);
    }
  }

  /** Of the drafts, by name. */
  Map<String, String> checksums() {
    Map<String, String> texts = new LinkedHashMap<>();
    checksums.forEach((name, checksum) -> texts.put(name, checksum.text()));
    return texts;
  }

  /** Puts the drafts in the place of the named files. */
  synchronized void commit(List<String> oldNames) throws IOException {
    if (closed) {
      throw new IOException("the run was stopped");
    }
    Files.createDirectory(retired);
    List<String> names = summaryLast(oldNames);
    for (int i = names.size() - 1; i >= 0; i--) {
      Path old = folder.resolve(names.get(i));
      if (Files.isRegularFile(old, NOFOLLOW_LINKS)) {
        Files.move(old, retired.resolve(names.get(i)), ATOMIC_MOVE);
      }
    }
    Files.move(drafts, accepted, ATOMIC_MOVE);
    settle();
  }

  /** Settles for good. A thread that is still drafting then cannot commit what is left. */
  synchronized void close() throws IOException {
    closed = true;
    settle();
  }

  /** Finishes an exchange that was accepted, undoes any other, and clears away the rest. */
  synchronized void settle() throws IOException {
    if (!Files.isDirectory(work, NOFOLLOW_LINKS)) {
      return;
    }
    Path kept = Files.exists(accepted) ? accepted : retired;
    for (String name : summaryLast(namesIn(kept))) {
      if (!Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
        Files.move(kept.resolve(name), folder.resolve(name), ATOMIC_MOVE);
      }
    }
    for (Path part : List.of(retired, drafts, accepted)) {
      for (String name : namesIn(part)) {
        Files.delete(part.resolve(name));
      }
      Files.deleteIfExists(part);
    }
    Files.delete(work);
  }

  private static List<String> namesIn(Path part) throws IOException {
    if (!Files.isDirectory(part, NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(part)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  private static List<String> summaryLast(List<String> names) {
    List<String> sorted = new ArrayList<>(names);
    sorted.sort(Comparator.comparing(ResultFolder.SUMMARY::equals));
    return sorted;
  }
}
