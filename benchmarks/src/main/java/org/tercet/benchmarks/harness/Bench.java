package org.tercet.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a benchmark works with: its inputs, a scratch folder and its tables. */
public final class Bench implements AutoCloseable {
  private final Path checkout;
  private final Path shared;
  private final @Nullable Path openDssLibrary;
  private final @Nullable Path release;
  private final Path scratch = Files.createTempDirectory("tercet-benchmark");
  private final List<Table> tables = new ArrayList<>();

  public Bench(Path checkout, Path shared, @Nullable Path openDssLibrary, @Nullable Path release)
      throws IOException {
    this.checkout = checkout.toAbsolutePath();
    this.shared = shared.toAbsolutePath();
    this.openDssLibrary = openDssLibrary;
    this.release = release;
  }

  /** A file under {@code feeders/}. */
  public Path feeders(String path) {
    return checkout.resolve("feeders").resolve(path);
  }

  /** A public feeder or study that is not part of the project. Skips the rest if it is absent. */
  public Path shared(String path) {
    Path file = shared.resolve(path).normalize();
    if (!Files.exists(file)) {
      throw new Skipped(file + " is missing. Name the folder of public feeders with --shared.");
    }
    return file;
  }

  /** Skips the rest if none was named. */
  public Path openDssLibrary() {
    if (openDssLibrary == null) {
      throw new Skipped("name the DSS C-API shared library with --opendss.");
    }
    return openDssLibrary.toAbsolutePath();
  }

  /** An empty folder that is deleted at the end. */
  public Path newFolder() throws IOException {
    return Files.createTempDirectory(scratch, "run");
  }

  /** The launcher with these arguments, to be run as a whole process. */
  public Command tercet(Object... arguments) {
    return command(checkout, arguments);
  }

  /** The same from release 0.1.0, if its checkout was named. */
  public Optional<Command> release(Object... arguments) {
    return Optional.ofNullable(release).map(root -> command(root.toAbsolutePath(), arguments));
  }

  private Command command(Path root, Object... arguments) {
    return new Command(
        this, root.resolve("tercet"), Stream.of(arguments).map(String::valueOf).toList());
  }

  /** Prints a heading and the head of a table. */
  public Table table(String title, String... columns) {
    Table table = new Table(title, columns);
    tables.add(table);
    return table;
  }

  public boolean allGoalsMet() {
    return tables.stream().allMatch(Table::allMet);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
