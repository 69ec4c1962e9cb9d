package org.tercet.internal.job.redispatch.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.job.redispatch.horizon.LoopState;
import org.tercet.internal.study.StudyModel;

/** The file that a loop resumes from. It is replaced whole, and only one loop may hold it. */
public final class StateFile implements AutoCloseable {
  /** A lock belongs to the process, and closing any channel to its file would drop it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final Place place;
  private final StateText text;
  private final FileChannel lock;

  private StateFile(Path path, Place place, StateText text, FileChannel lock) {
    this.path = path;
    this.place = place;
    this.text = text;
    this.lock = lock;
  }

  public static StateFile lock(Path named, StudyModel study) {
    Path path = FilePaths.real(named);
    Place place = Place.of(named, 0);
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new BadInput(place, "the state must be a plain file");
    }
    StateText text = new StateText(study);
    String inUse = "another redispatch is using this state file";
    if (!HELD.add(path)) {
      throw new BadInput(place, inUse);
    }
    try {
      Files.createDirectories(FilePaths.folderOf(path));
      FileChannel lock = FileChannel.open(beside(path, ".lock"), CREATE, WRITE);
      if (lock.tryLock() != null) {
        return new StateFile(path, place, text, lock);
      }
      lock.close();
    } catch (IOException e) {
      HELD.remove(path);
      throw unwritable(place, e);
    }
    HELD.remove(path);
    throw new BadInput(place, inUse);
  }

  /** Empty if there is no file yet, or an empty one, as {@code mktemp} leaves. */
  public Optional<StateText.Saved> read() {
    String content = Files.exists(path) ? TextFile.read(path, place) : "";
    return content.isEmpty() ? Optional.empty() : Optional.of(text.parse(content, place));
  }

  /** The new state reaches the disk before it takes the old one's name. */
  public void write(LoopState state) {
    Path draft = beside(path, ".new");
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write(text.format(state).getBytes(UTF_8));
        out.getFD().sync();
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unwritable(place, e);
    }
  }

  private static Path beside(Path path, String suffix) {
    return path.resolveSibling("." + path.getFileName() + suffix);
  }

  private static BadInput unwritable(Place place, IOException e) {
    return new BadInput(
        place,
        "cannot save the state: "
            + e.getClass().getSimpleName().replace("Exception", "")
            + ", "
            + e.getMessage());
  }

  @Override
  public void close() {
    try {
      if (lock.isOpen()) {
        lock.close();
        HELD.remove(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
