package org.tercet.internal.output.html;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A colour from the Okabe-Ito set, which the colour-blind can tell apart, with a dash and a
 * hatching that do the same job in black and white. The first three are for the phases and nothing
 * else.
 */
public enum Ink {
  PHASE_A("#0072b2", "solid", ""),
  PHASE_B("#d55e00", "dashed", "rising"),
  PHASE_C("#009e73", "dotted", "dots"),
  BLACK("#1c2530", "solid", ""),
  /** For what the answer is compared with: setpoints, the idle feeder. */
  SLATE("#6b7785", "dashed", ""),
  GREY("#c3cad3", "solid", ""),
  AMBER("#e69f00", "dash-dot", "dots"),
  SKY("#56b4e9", "solid", "rising"),
  ROSE("#cc79a7", "dashed", "falling"),
  INDIGO("#4b3f9e", "solid", "level"),
  WINE("#882255", "dotted", "upright");

  private static final Ink[] OTHERS = {INDIGO, AMBER, ROSE, SKY, WINE, GREY, BLACK};

  private final String colour;
  private final String dash;
  private final String hatch;

  Ink(String colour, String dash, String hatch) {
    this.colour = colour;
    this.dash = dash;
    this.hatch = hatch;
  }

  /** For node 1, 2 or 3 of a bus. */
  public static Ink phase(int node) {
    return switch (node) {
      case 1 -> PHASE_A;
      case 2 -> PHASE_B;
      case 3 -> PHASE_C;
      default -> SLATE;
    };
  }

  /** For the members of a list that are not phases; seven differ. */
  public static Ink other(int index) {
    return OTHERS[index % OTHERS.length];
  }

  Map<String, String> data() {
    var data = new LinkedHashMap<String, String>();
    data.put("colour", colour);
    data.put("dash", dash);
    data.put("hatch", hatch);
    return data;
  }
}
