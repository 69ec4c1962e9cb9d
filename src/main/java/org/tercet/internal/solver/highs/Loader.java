package org.tercet.internal.solver.highs;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.solver.model.SolverUnavailable;

/** Finds HiGHS, the user's own build or the one in the jar, and binds {@link CApi} to it once. */
final class Loader {
  private static final String VARIABLE = "TERCET_HIGHS";

  /** dlopen's RTLD_LAZY without RTLD_GLOBAL: another HiGHS in the process keeps its own symbols. */
  private static final Map<String, ?> OPTIONS =
      Platform.isLinux() ? Map.of(Library.OPTION_OPEN_FLAGS, 1) : Map.of();

  /** JNA closes a library once nothing refers to it. */
  private static final List<NativeLibrary> OPEN = new ArrayList<>();

  private static boolean bound;

  private Loader() {}

  static synchronized void load() {
    if (!bound) {
      String own = System.getProperty("tercet.highs", System.getenv(VARIABLE));
      OPEN.add(bind(own));
      bound = true;
    }
  }

  static NativeLibrary bind(@Nullable String own) {
    boolean bundled = own == null || own.isBlank();
    try {
      JnaStub.prepare(
          Platform.isMac()
              ? Path.of(System.getProperty("user.home", ""), "Library/Caches")
              : cacheFolder().resolveSibling(""));
      NativeLibrary library =
          own == null || bundled ? openBundled(cacheFolder()) : open(Path.of(own));
      checkVersion(library);
      Native.register(CApi.class, library);
      return library;
    } catch (IOException | LinkageError | InvalidPathException e) {
      throw new SolverUnavailable(
          "cannot load the HiGHS solver"
              + (bundled ? "" : " from " + own)
              + ": "
              + String.valueOf(e.getMessage()).replaceAll("\\s+", " ").strip()
              + ". Set "
              + VARIABLE
              + " to the path of a HiGHS library, version 1.12 or later"
              + (bundled ? "" : ", or unset it to use the one in the jar"),
          e);
    }
  }

  static synchronized NativeLibrary openBundled(Path cache) throws IOException {
    Build build =
        Build.of(Platform.RESOURCE_PREFIX)
            .orElseThrow(() -> new IOException("the jar has none for " + Platform.RESOURCE_PREFIX));
    if (Platform.isLinux()) {
      // These builds would look for the C++ runtime in the working directory first.
      OPEN.add(NativeLibrary.getInstance("libstdc++.so.6", OPTIONS));
    }
    try {
      if (cache.isAbsolute()) {
        return open(build.unpackInto(cache));
      }
    } catch (IOException | UnsatisfiedLinkError unusableCache) {
      return openTemporary(build);
    }
    return openTemporary(build);
  }

  /** For a home folder that is missing, read-only or mounted without the right to execute. */
  private static NativeLibrary openTemporary(Build build) throws IOException {
    Path folder = Files.createTempDirectory("tercet");
    folder.toFile().deleteOnExit();
    Path library = build.unpackInto(folder);
    library.resolveSibling("").toFile().deleteOnExit();
    library.toFile().deleteOnExit();
    return open(library);
  }

  private static NativeLibrary open(Path library) throws IOException {
    if (!Files.isRegularFile(library)) {
      throw new IOException("there is no such file");
    }
    return NativeLibrary.getInstance(library.toAbsolutePath().toString(), OPTIONS);
  }

  private static void checkVersion(NativeLibrary library) throws IOException {
    int major = library.getFunction("Highs_versionMajor").invokeInt(new Object[0]);
    int minor = library.getFunction("Highs_versionMinor").invokeInt(new Object[0]);
    if (major < 1 || (major == 1 && minor < 12)) {
      throw new IOException("it is version " + major + "." + minor);
    }
    if (library.getFunction("Highs_getSizeofHighsInt").invokeInt(new Object[] {null}) != 4) {
      throw new IOException("it was built with 64-bit integers (HIGHSINT64)");
    }
  }

  private static Path cacheFolder() {
    String named = System.getenv(Platform.isWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    String usual = Platform.isMac() ? "Library/Caches" : ".cache";
    return named == null || named.isBlank()
        ? Path.of(System.getProperty("user.home", ""), usual, "tercet")
        : Path.of(named, "tercet");
  }
}
