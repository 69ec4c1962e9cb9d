package org.tercet.internal.output.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/**
 * The folder that a job's results go to. A run replaces all that the last run wrote there or
 * nothing, and touches no file that Tercet did not write, that has changed since, or that the run
 * reads. Trouble with the folder is {@link BadInput}.
 */
public final class ResultFolder {
  public static final String SUMMARY = "summary.json";

  /** File locks belong to the process, so its threads take turns at a folder by these. */
  private static final List<Object> TURNS = Stream.generate(Object::new).limit(64).toList();

  private final Path path;
  private final Collection<Path> inputs;

  /** The files to write, by their names with or without ending; empty for all. */
  private final Collection<String> wanted;

  public ResultFolder(Path path) {
    this(path, List.of(), List.of());
  }

  public ResultFolder(Path path, Collection<Path> inputs, Collection<String> wanted) {
    this.path = path;
    this.inputs = inputs;
    this.wanted = wanted;
  }

  public Path path() {
    return path;
  }

  /**
   * Refuses, before any work is spent, a folder that could not take those wanted of a job's files.
   */
  public void check(Collection<String> offered) {
    checkWanted(offered);
    List<String> names = offered.stream().filter(this::wants).toList();
    try {
      if (checkWritable(names)) {
        inTurn((manifest, swap) -> replaceable(names, manifest));
      }
    } catch (IOException e) {
      throw refusal(reason(e));
    }
  }

  /** Refuses a wanted name that is none of a job's files. */
  public void checkWanted(Collection<String> offered) {
    for (String name : wanted) {
      if (offered.stream().noneMatch(file -> isNamed(file, name))) {
        List<String> stems = offered.stream().map(ResultFolder::stem).sorted().toList();
        throw new BadInput(
            Place.NOWHERE,
            "there is no result file '"
                + name
                + "' to write; choose from "
                + String.join(", ", stems));
      }
    }
  }

  /** Returns whether Tercet has written here before. */
  private boolean checkWritable(List<String> names) throws IOException {
    Path existing = path.toAbsolutePath();
    while (existing.getParent() != null && !Files.exists(existing, NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw refusal(existing + " is not a folder");
    }
    // Permission bits do not tell of read-only mounts, quotas or the superuser; trying does.
    String probe = ".tercet-" + ProcessHandle.current().pid() + "-" + System.nanoTime();
    Files.delete(Files.createFile(existing.resolve(probe)));
    // Files first: a run writes its manifest before them, and may do so while this one looks.
    List<String> present =
        names.stream().filter(name -> Files.exists(path.resolve(name), NOFOLLOW_LINKS)).toList();
    boolean used = Files.exists(path.resolve(Manifest.NAME), NOFOLLOW_LINKS);
    if (!used) {
      refuseOthersFiles(present, Set.of());
    }
    return used;
  }

  /** Puts the wanted files in the place of the last run's, creating the folder if need be. */
  public void publish(List<ResultFile> files) {
    publish(files.stream().map(ResultFile::name).toList(), part -> part.accept(files));
  }

  /**
   * The same for files that are too large to hold.
   *
   * @param parts hands its argument one part of the files after another
   */
  public void publish(List<String> offered, Consumer<Consumer<List<ResultFile>>> parts) {
    List<String> names = offered.stream().filter(this::wants).toList();
    try {
      checkWritable(names);
      Files.createDirectories(path);
      inTurn(
          (manifest, swap) -> {
            parts.accept(files -> draft(files, swap));
            Map<String, String> old = replaceable(names, manifest);
            manifest.replace(List.of(old, swap.checksums()));
            swap.commit(List.copyOf(old.keySet()));
            manifest.replace(List.of(swap.checksums()));
          });
    } catch (IOException e) {
      throw refusal(reason(e));
    }
  }

  private void draft(List<ResultFile> files, Swap swap) {
    try {
      swap.draft(files.stream().filter(file -> wants(file.name())).toList());
    } catch (IOException e) {
      throw refusal(reason(e));
    }
  }

  private boolean wants(String file) {
    return wanted.isEmpty() || wanted.stream().anyMatch(name -> isNamed(file, name));
  }

  private static boolean isNamed(String file, String name) {
    return file.equalsIgnoreCase(name.strip()) || stem(file).equalsIgnoreCase(name.strip());
  }

  private static String stem(String file) {
    return file.replaceFirst("\\.[^.]*$", "");
  }

  /**
   * Publishes the files of a run that failed, unless a run that did not has its results here.
   *
   * @return whether the files were written
   */
  public boolean publishFailure(List<ResultFile> files) {
    try {
      if (Files.exists(path.resolve(Manifest.NAME), NOFOLLOW_LINKS) && holdsAnswer()) {
        return false;
      }
    } catch (IOException e) {
      throw refusal(reason(e));
    }
    publish(files);
    return true;
  }

  private boolean holdsAnswer() throws IOException {
    Set<String> earlier = new HashSet<>();
    inTurn((manifest, swap) -> earlier.addAll(manifest.unchanged().keySet()));
    return earlier.contains(SUMMARY)
        ? !Files.readString(path.resolve(SUMMARY)).contains("\n  \"status\": \"failed\"")
        : !earlier.isEmpty();
  }

  private interface FolderAction {
    void run(Manifest manifest, Swap swap) throws IOException;
  }

  private void inTurn(FolderAction action) throws IOException {
    synchronized (TURNS.get(Math.floorMod(path.toRealPath().hashCode(), TURNS.size()))) {
      Swap swap = new Swap(path);
      try (Manifest manifest = new Manifest(path)) {
        swap.settle();
        Thread onShutdown = new Thread(() -> closeQuietly(swap));
        changeHooks(() -> Runtime.getRuntime().addShutdownHook(onShutdown));
        try {
          action.run(manifest, swap);
        } finally {
          changeHooks(() -> Runtime.getRuntime().removeShutdownHook(onShutdown));
          closeQuietly(swap);
        }
      }
    }
  }

  private static void changeHooks(Runnable change) {
    try {
      change.run();
    } catch (IllegalStateException shuttingDown) {
      LoggerFactory.getLogger(ResultFolder.class).debug("writing results during shutdown");
    }
  }

  private void closeQuietly(Swap swap) {
    try {
      swap.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(ResultFolder.class).debug("the next run will tidy {}", path, e);
    }
  }

  /** The checksums of the last run's files, once it is certain that all of them may go. */
  private Map<String, String> replaceable(List<String> names, Manifest manifest)
      throws IOException {
    Map<String, String> ours = manifest.unchanged();
    refuseOthersFiles(names, ours.keySet());
    for (String name : ours.keySet()) {
      refuseInput(name);
    }
    return ours;
  }

  private void refuseOthersFiles(List<String> names, Set<String> ours) throws IOException {
    for (String name : names) {
      if (!ours.contains(name) && Files.exists(path.resolve(name), NOFOLLOW_LINKS)) {
        refuseInput(name);
        throw refusal(
            "its "
                + name
                + " was not written there by Tercet, or has changed since; move it or choose another folder");
      }
    }
  }

  private void refuseInput(String name) throws IOException {
    Path file = path.resolve(name);
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw refusal("its " + name + " is an input of this run; choose another folder");
      }
    }
  }

  private BadInput refusal(String reason) {
    return new BadInput(Place.of(path, 0), "cannot write results here: " + reason);
  }

  /** Why a file operation failed, in words for a user. */
  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no file can be created there";
    }
    return e instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : String.valueOf(e.getMessage());
  }
}
