package org.tercet.benchmarks.ipopt;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** Ipopt's C interface, as in IpStdCInterface.h. Callbacks return 1 for success. */
public interface IpoptLibrary extends Library {
  /** The objective, or its gradient. */
  interface Objective extends Callback {
    int invoke(int n, Pointer x, int isNew, Pointer out, Pointer user);
  }

  /** The values of the rows. */
  interface Rows extends Callback {
    int invoke(int n, Pointer x, int isNew, int m, Pointer out, Pointer user);
  }

  /** The Jacobian's pattern when {@code out} is null, else its values. */
  interface Jacobian extends Callback {
    int invoke(
        int n,
        Pointer x,
        int isNew,
        int m,
        int size,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer out,
        Pointer user);
  }

  /** The same for the Hessian of the Lagrangian. */
  interface Hessian extends Callback {
    int invoke(
        int n,
        Pointer x,
        int isNew,
        double objectiveWeight,
        int m,
        Pointer multipliers,
        int areNew,
        int size,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer out,
        Pointer user);
  }

  Pointer CreateIpoptProblem(
      int n,
      double[] min,
      double[] max,
      int m,
      double[] rowMin,
      double[] rowMax,
      int jacobianSize,
      int hessianSize,
      int firstIndex,
      Objective objective,
      Rows rows,
      Objective gradient,
      Jacobian jacobian,
      Hessian hessian);

  boolean AddIpoptStrOption(Pointer problem, String name, String value);

  boolean AddIpoptNumOption(Pointer problem, String name, double value);

  boolean AddIpoptIntOption(Pointer problem, String name, int value);

  int IpoptSolve(
      Pointer problem,
      double[] x,
      @Nullable Pointer rows,
      double[] objective,
      @Nullable Pointer rowMultipliers,
      @Nullable Pointer minMultipliers,
      @Nullable Pointer maxMultipliers,
      @Nullable Pointer user);

  void FreeIpoptProblem(Pointer problem);
}
