package org.tercet.benchmarks;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.ptr.PointerByReference;
import java.nio.file.Path;

/** A feeder in the real OpenDSS engine, with its controls off. A process can hold only one. */
final class OpenDss {
  /** The DSS C-API's own names. Its booleans are 16 bits wide. */
  public interface Api extends Library {
    short DSS_Start(int code);

    void DSS_Set_AllowChangeDir(short allow);

    void DSS_Set_AllowEditor(short allow);

    void DSS_Set_AllowForms(short allow);

    void Text_Set_Command(String command);

    int Error_Get_Number();

    String Error_Get_Description();

    void Solution_Set_LoadMult(double multiplier);

    void Solution_Solve();

    short Solution_Get_Converged();

    int Solution_Get_Iterations();

    void Circuit_Get_TotalPower(PointerByReference values, int[] sizes);
  }

  private static final short NO = 0;

  private final Api api;

  OpenDss(Path library, Path feeder, double tolerancePu) {
    api = Native.load(library.toString(), Api.class);
    api.DSS_Start(0);
    api.DSS_Set_AllowChangeDir(NO);
    api.DSS_Set_AllowEditor(NO);
    api.DSS_Set_AllowForms(NO);
    run("clear");
    run("redirect \"" + feeder + "\"");
    run("set controlmode=off maxiterations=1000 tolerance=" + tolerancePu);
  }

  /** Solves at each load multiplier from the solution before, and returns the iterations taken. */
  int solveAll(double[] multipliers) {
    int iterations = 0;
    for (double multiplier : multipliers) {
      api.Solution_Set_LoadMult(multiplier);
      api.Solution_Solve();
      if (api.Solution_Get_Converged() == NO) {
        throw new IllegalStateException("OpenDSS did not converge at a load of " + multiplier);
      }
      iterations += api.Solution_Get_Iterations();
    }
    return iterations;
  }

  double importKw() {
    PointerByReference values = new PointerByReference();
    api.Circuit_Get_TotalPower(values, new int[4]);
    return -values.getValue().getDouble(0);
  }

  private void run(String command) {
    api.Text_Set_Command(command);
    if (api.Error_Get_Number() != 0) {
      throw new IllegalStateException(command + ": " + api.Error_Get_Description());
    }
  }
}
