package org.tercet.internal.io.matpower;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The constants that MATPOWER's idx_ functions return, in the order in which they return them. */
final class ColumnIndices {
  /** A name without a value is one more than the name before it. */
  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "idx_bus",
          "PQ=1 PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN"
              + " LAM_P LAM_Q MU_VMAX MU_VMIN",
          "idx_brch",
          "F_BUS=1 T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT"
              + " MU_SF MU_ST ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX",
          "idx_gen",
          "GEN_BUS=1 PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN"
              + " PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF",
          "idx_cost",
          "PW_LINEAR=1 POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST");

  /** Those of all four functions; no name is in two. */
  static final Map<String, Integer> ALL = parse(String.join(" ", FUNCTIONS.values()));

  private ColumnIndices() {}

  /** What a function returns; nothing if it is unknown. */
  static List<Integer> returnedBy(String function) {
    String list = FUNCTIONS.get(function);
    return list == null ? List.of() : List.copyOf(parse(list).values());
  }

  private static Map<String, Integer> parse(String list) {
    Map<String, Integer> constants = new LinkedHashMap<>();
    int value = 0;
    for (String entry : list.split(" ", -1)) {
      String[] parts = entry.split("=", 2);
      value = parts.length == 2 ? Integer.parseInt(parts[1]) : value + 1;
      constants.put(parts[0], value);
    }
    return constants;
  }
}
