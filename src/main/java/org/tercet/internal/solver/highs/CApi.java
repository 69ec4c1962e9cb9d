package org.tercet.internal.solver.highs;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;

/** The functions of highs_c_api.h in use, under their C names. {@link Loader} binds them. */
final class CApi {
  static final int ERROR = -1;

  static final int OPTIMAL = 7;
  static final int INFEASIBLE = 8;
  static final int UNBOUNDED_OR_INFEASIBLE = 9;
  static final int UNBOUNDED = 10;
  static final int NODE_LIMIT = 16;
  static final int INTERRUPTED = 17;

  static final int SOLUTION_FEASIBLE = 2;
  static final int INTEGER_COLUMN = 1;
  static final int DEVEX_WEIGHTS = 1;

  static final int ASK_IN_SIMPLEX = 1;
  static final int ASK_IN_INTERIOR_POINT = 2;
  static final int ASK_IN_SEARCH = 6;

  /** HiGHS ends its run when the first int of {@code reply} is set. */
  public interface Interrupt extends Callback {
    void ask(int kind, Pointer message, Pointer progress, Pointer reply, Pointer user);
  }

  private CApi() {}

  static native Pointer Highs_create();

  static native void Highs_destroy(Pointer highs);

  static native int Highs_setBoolOptionValue(Pointer highs, String option, int value);

  static native int Highs_setIntOptionValue(Pointer highs, String option, int value);

  static native int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

  static native int Highs_setCallback(Pointer highs, Interrupt callback, long user);

  static native Pointer Highs_getCallbackDataOutItem(Pointer progress, String name);

  static native int Highs_startCallback(Pointer highs, int kind);

  static native int Highs_addCols(
      Pointer highs,
      int count,
      double[] costs,
      double[] lower,
      double[] upper,
      int entries,
      int[] starts,
      int[] rows,
      double[] values);

  static native int Highs_addRows(
      Pointer highs,
      int count,
      double[] lower,
      double[] upper,
      int entries,
      int[] starts,
      int[] columns,
      double[] values);

  static native int Highs_changeColsBoundsBySet(
      Pointer highs, int count, int[] columns, double[] lower, double[] upper);

  static native int Highs_changeColsIntegralityBySet(
      Pointer highs, int count, int[] columns, int[] kinds);

  static native int Highs_changeObjectiveOffset(Pointer highs, double offset);

  static native int Highs_setSparseSolution(
      Pointer highs, int count, int[] columns, double[] values);

  static native int Highs_clearSolver(Pointer highs);

  static native int Highs_run(Pointer highs);

  static native int Highs_getModelStatus(Pointer highs);

  static native int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

  static native int Highs_getDoubleInfoValue(Pointer highs, String name, double[] value);

  static native int Highs_getSolution(
      Pointer highs, double[] values, double[] reducedCosts, double[] rowValues, double[] rowDuals);
}
