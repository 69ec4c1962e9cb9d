package org.tercet.internal.device.regulator;

import java.util.List;
import java.util.Locale;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Shunt;
import org.tercet.internal.network.Tap;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;

/**
 * A MATPOWER branch as a regulator: the same impedance and ratio, followed by an ideal tap changer
 * at its "to" end. At neutral the feeder is unchanged.
 */
final class BranchRegulator {
  /** Any rating would do, since it is only the base of the percentages. */
  private static final double KVA = 3000;

  private BranchRegulator() {}

  static boolean suits(Line line) {
    return line.place().file().toLowerCase(Locale.ROOT).endsWith(".m") && line.ratio().im() == 0;
  }

  static Transformer transformer(Line line, Network network) {
    double coilKv = network.bus(line.to().bus()).orElseThrow().baseVolts() / 1000;
    Complex percent = line.ohms().get(0, 0).times(100 * (KVA / 3) / (1000 * coilKv * coilKv));
    List<Winding> windings =
        List.of(
            winding(line.from(), coilKv * line.ratio().re(), percent.re() / 2),
            winding(line.to(), coilKv, percent.re() / 2));
    return new Transformer(
        line.name(),
        line.place(),
        3,
        windings,
        List.of(percent.im()),
        0,
        0,
        0,
        false,
        1,
        line.ampacityAmps());
  }

  /** The branch's charging, which stays at its two buses. */
  static List<Shunt> charging(Line line) {
    if (line.shuntSiemens().isZero()) {
      return List.of();
    }
    double ratio = line.ratio().re();
    return List.of(
        new Shunt(
            line.name() + "_from",
            line.place(),
            "shunt",
            line.from(),
            line.shuntSiemens().times(0.5 / (ratio * ratio))),
        new Shunt(
            line.name() + "_to", line.place(), "shunt", line.to(), line.shuntSiemens().times(0.5)));
  }

  private static Winding winding(Terminal end, double coilKv, double resistancePercent) {
    return new Winding(
        Terminal.of(end.bus(), 1, 2, 3, 0),
        PhaseConnection.WYE,
        coilKv,
        KVA,
        resistancePercent,
        Tap.STANDARD,
        null);
  }
}
