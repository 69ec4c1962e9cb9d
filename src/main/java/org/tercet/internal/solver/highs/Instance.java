package org.tercet.internal.solver.highs;

import com.sun.jna.Pointer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One native HiGHS object: silent, single-threaded and interruptible. */
final class Instance implements AutoCloseable {
  private @Nullable Pointer pointer;
  private BooleanSupplier stop = () -> false;
  private @Nullable RuntimeException thrownByStop;
  private double searchIterations = Double.POSITIVE_INFINITY;

  /** Kept in a field so that it is not garbage collected: HiGHS holds only a native pointer. */
  private final CApi.Interrupt interrupt =
      (kind, message, progress, reply, user) ->
          reply.setInt(0, mustStop() || (kind == CApi.ASK_IN_SEARCH && isSpent(progress)) ? 1 : 0);

  Instance() {
    Loader.load();
    pointer = CApi.Highs_create();
    try {
      set("output_flag", false);
      set("threads", 1);
      require(CApi.Highs_setCallback(pointer(), interrupt, 0), "the interrupt callback");
      for (int kind :
          new int[] {CApi.ASK_IN_SIMPLEX, CApi.ASK_IN_INTERIOR_POINT, CApi.ASK_IN_SEARCH}) {
        require(CApi.Highs_startCallback(pointer(), kind), "the interrupt callback");
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  Pointer pointer() {
    if (pointer == null) {
      throw new IllegalStateException("the HiGHS model is closed");
    }
    return pointer;
  }

  void set(String option, boolean value) {
    require(CApi.Highs_setBoolOptionValue(pointer(), option, value ? 1 : 0), option);
  }

  void set(String option, int value) {
    require(CApi.Highs_setIntOptionValue(pointer(), option, value), option);
  }

  void set(String option, double value) {
    require(CApi.Highs_setDoubleOptionValue(pointer(), option, value), option);
  }

  /** Ends a search that has an answer once it has made so many simplex iterations. */
  void limitSearch(double iterations) {
    searchIterations = iterations;
  }

  private boolean isSpent(Pointer progress) {
    return CApi.Highs_getCallbackDataOutItem(progress, "mip_total_lp_iterations").getLong(0)
            > searchIterations
        && Double.isFinite(
            CApi.Highs_getCallbackDataOutItem(progress, "mip_primal_bound").getDouble(0));
  }

  /** Returns the model status, or {@link CApi#ERROR}. */
  int run(BooleanSupplier signal) {
    stop = signal;
    thrownByStop = null;
    int status = Silence.during(() -> CApi.Highs_run(pointer()));
    if (thrownByStop != null) {
      throw thrownByStop;
    }
    return status == CApi.ERROR ? CApi.ERROR : CApi.Highs_getModelStatus(pointer());
  }

  /** An exception cannot pass through native frames, so it waits for the run to end. */
  private boolean mustStop() {
    try {
      return thrownByStop != null || stop.getAsBoolean();
    } catch (RuntimeException e) {
      thrownByStop = e;
      return true;
    }
  }

  boolean hasFeasiblePoint() {
    int[] value = new int[1];
    return CApi.Highs_getIntInfoValue(pointer(), "primal_solution_status", value) == 0
        && value[0] == CApi.SOLUTION_FEASIBLE;
  }

  /** A figure of the last run, or {@code otherwise} if that run left none. */
  double info(String name, double otherwise) {
    double[] value = new double[1];
    return CApi.Highs_getDoubleInfoValue(pointer(), name, value) == 0 ? value[0] : otherwise;
  }

  static void require(int status, String what) {
    if (status == CApi.ERROR) {
      throw new IllegalStateException("HiGHS refused " + what);
    }
  }

  @Override
  public void close() {
    if (pointer != null) {
      CApi.Highs_destroy(pointer);
      pointer = null;
    }
  }
}
