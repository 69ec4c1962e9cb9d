package org.tercet.internal.output.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/**
 * The folder that a job's results go to. A run replaces all that the last run wrote there or
 * nothing, and touches no other file. Trouble with the folder is {@link BadInput}.
 */
public final class ResultFolder {
  public static final String SUMMARY = "summary.json";

  /** File locks belong to the process, so its threads take turns at a folder by these. */
  private static final List<Object> TURNS = Stream.generate(Object::new).limit(64).toList();

  private final Path path;

  public ResultFolder(Path path) {
    this.path = path;
  }

  public Path path() {
    return path;
  }

  /** Refuses, before any work is spent, a folder that could not take these files. */
  public void check(Collection<String> names) {
    Path existing = path.toAbsolutePath();
    while (existing.getParent() != null && !Files.exists(existing, NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw refusal(existing + " is not a folder");
    }
    try {
      // Permission bits do not tell of read-only mounts, quotas or the superuser; trying does.
      String probe = ".tercet-" + ProcessHandle.current().pid() + "-" + System.nanoTime();
      Files.delete(Files.createFile(existing.resolve(probe)));
      // Files first: a run writes its manifest before them, and may do so while this one looks.
      List<String> present =
          names.stream().filter(name -> Files.exists(path.resolve(name), NOFOLLOW_LINKS)).toList();
      if (Files.exists(path.resolve(Manifest.NAME), NOFOLLOW_LINKS)) {
        inTurn((manifest, swap) -> refuseOthersFiles(names, manifest.names()));
      } else {
        refuseOthersFiles(present, List.of());
      }
    } catch (IOException e) {
      throw refusal(reason(e));
    }
  }

  /** Puts these files in the place of the last run's, creating the folder if need be. */
  public void publish(List<ResultFile> files) {
    List<String> names = files.stream().map(ResultFile::name).toList();
    check(names);
    try {
      Files.createDirectories(path);
      inTurn(
          (manifest, swap) -> {
            swap.draft(files);
            List<String> oldNames = manifest.names();
            refuseOthersFiles(names, oldNames);
            Set<String> both = new LinkedHashSet<>(oldNames);
            both.addAll(names);
            manifest.replace(both);
            swap.commit(oldNames);
            manifest.replace(names);
          });
    } catch (IOException e) {
      throw refusal(reason(e));
    }
  }

  /**
   * Publishes the files of a run that failed, unless a run that did not has its results here.
   *
   * @return whether the files were written
   */
  public boolean publishFailure(List<ResultFile> files) {
    Path summary = path.resolve(SUMMARY);
    try {
      check(List.of(SUMMARY));
      if (Files.exists(summary)
          && !Files.readString(summary).contains("\n  \"status\": \"failed\"")) {
        return false;
      }
    } catch (IOException e) {
      throw refusal(reason(e));
    }
    publish(files);
    return true;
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

  private void refuseOthersFiles(Collection<String> names, List<String> ours) {
    for (String name : names) {
      Path file = path.resolve(name);
      boolean replaceable = ours.contains(name) && Files.isRegularFile(file, NOFOLLOW_LINKS);
      if (!replaceable && Files.exists(file, NOFOLLOW_LINKS)) {
        throw refusal(
            "its " + name + " was not written there by Tercet; move it or choose another folder");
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
