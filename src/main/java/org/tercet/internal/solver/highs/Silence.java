package org.tercet.internal.solver.highs;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * HiGHS 1.12 has a stray {@code printf} in its search that no option turns off, and that would land
 * among JSON on standard output. While any run lasts, C's {@code stdout} therefore points at the
 * null device. Java writes to the descriptor itself and is not affected.
 */
final class Silence {
  private static final @Nullable Pointer VARIABLE = variable();
  private static @Nullable Pointer sink;
  private static @Nullable Pointer original;
  private static int runs;

  private Silence() {}

  static int during(IntSupplier run) {
    begin();
    try {
      return run.getAsInt();
    } finally {
      end();
    }
  }

  /** Null where the C library does not keep {@code stdout} in a variable that can be set. */
  static @Nullable Pointer variable() {
    if (Platform.isWindows()) {
      return null;
    }
    NativeLibrary process = NativeLibrary.getProcess();
    try {
      if (Platform.isMac()) {
        return process.getGlobalVariableAddress("__stdoutp");
      }
      // Only glibc has this function; musl's stdout is a constant.
      process.getFunction("gnu_get_libc_version");
      return process.getGlobalVariableAddress("stdout");
    } catch (UnsatisfiedLinkError absent) {
      return null;
    }
  }

  private static synchronized void begin() {
    if (runs++ == 0 && VARIABLE != null) {
      if (sink == null) {
        sink =
            NativeLibrary.getProcess()
                .getFunction("fopen")
                .invokePointer(new Object[] {"/dev/null", "w"});
      }
      original = VARIABLE.getPointer(0);
      VARIABLE.setPointer(0, sink == null ? original : sink);
    }
  }

  private static synchronized void end() {
    if (--runs == 0 && VARIABLE != null) {
      VARIABLE.setPointer(0, original);
    }
  }
}
