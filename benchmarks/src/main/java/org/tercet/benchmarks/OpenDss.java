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

    void Circuit_Get_AllBusVmagPu(PointerByReference values, int[] sizes);

    int Circuit_SetActiveBus(String name);

    double Bus_Get_kVBase();

    void Loads_Set_Name(String name);

    void Loads_Set_kW(double kw);
  }

  private static final short NO = 0;

  private final Api api;

  /** OpenDSS reuses this array, whose size it keeps beside it. */
  private final PointerByReference voltages = new PointerByReference();

  private final int[] voltageSizes = new int[4];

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

  /** Adds a constant-power load of 0 kW from a node to ground. */
  void addLoad(String name, String bus, int node) {
    api.Circuit_SetActiveBus(bus);
    run(
        "new load.%s bus1=%s.%d phases=1 kv=%s kw=0 pf=1 vminpu=0.5 vmaxpu=2 status=fixed"
            .formatted(name, bus, node, api.Bus_Get_kVBase()));
  }

  /** Unlike an edit, this leaves the admittance matrix and its factors as they are. */
  void setLoadKw(String name, double kw) {
    api.Loads_Set_Name(name);
    api.Loads_Set_kW(kw);
  }

  /** Solves from the solution before. Every node's voltage; empty if it does not converge. */
  double[] solveVoltagesPu() {
    api.Solution_Solve();
    if (api.Solution_Get_Converged() == NO) {
      return new double[0];
    }
    api.Circuit_Get_AllBusVmagPu(voltages, voltageSizes);
    return voltages.getValue().getDoubleArray(0, voltageSizes[0]);
  }

  private void run(String command) {
    api.Text_Set_Command(command);
    if (api.Error_Get_Number() != 0) {
      throw new IllegalStateException(command + ": " + api.Error_Get_Description());
    }
  }
}
