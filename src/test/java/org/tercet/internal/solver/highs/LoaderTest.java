package org.tercet.internal.solver.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HexFormat;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.solver.model.SolverUnavailable;

class LoaderTest {
  private static final Build BUILD = Build.LINUX_ARM;

  @TempDir Path folder;

  @Test
  void everyBundledLibraryHasItsPublishedChecksum() throws Exception {
    String published = Files.readString(Path.of("native/SHA256SUMS"));
    for (Build build : Build.values()) {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(build.read());

      assertThat(published).contains(HexFormat.of().formatHex(digest) + "  " + build.resource());
    }
  }

  @Test
  void unpacksOnceAndReplacesADamagedCopy() throws IOException {
    Path library = BUILD.unpackInto(folder);
    FileTime longAgo = FileTime.fromMillis(86_400_000);
    Files.setLastModifiedTime(library, longAgo);
    assertThat(Files.getLastModifiedTime(BUILD.unpackInto(folder))).isEqualTo(longAgo);

    Files.writeString(library, "cut short");
    assertThat(Files.readAllBytes(BUILD.unpackInto(folder))).isEqualTo(BUILD.read());
  }

  @Test
  void racersAllGetAWholeFileAndLeaveNothingElse() throws Exception {
    Callable<Long> racer = () -> Files.size(BUILD.unpackInto(folder));
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      for (Future<Long> size : pool.invokeAll(Collections.nCopies(4, racer))) {
        assertThat(size.get()).isEqualTo(BUILD.read().length);
      }
    } finally {
      pool.shutdown();
    }
    assertThat(BUILD.unpackInto(folder).getParent().toFile().list()).hasSize(1);
  }

  @Test
  void doesWithoutACacheThatCannotBeWritten() throws IOException {
    Path blocked = Files.createFile(folder.resolve("home")).resolve("cache");

    NativeLibrary library = Loader.openBundled(blocked);

    assertThat(library.getFunction("Highs_versionMinor").invokeInt(new Object[0])).isEqualTo(12);
  }

  @Test
  void explainsAnOwnBuildThatCannotBeLoaded() throws IOException {
    Path text = Files.writeString(folder.resolve("notes.txt"), "not a library");
    for (Path path : new Path[] {folder.resolve("absent.so"), text}) {
      assertThatThrownBy(() -> Loader.bind(path.toString()))
          .isInstanceOf(SolverUnavailable.class)
          .hasMessageContainingAll(path.toString(), "TERCET_HIGHS");
    }
  }
}
