package org.tercet.internal.device;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the study's equipment does in one period. The arrays are filled once and then left alone.
 *
 * @param kw into the network, by device and then by leg of its site, like {@code kvar}
 * @param on by device: whether a generator is committed; for the others, whether in service
 * @param positions by switched device; whole in a finished schedule
 * @param shed the fraction of each load that is shed
 * @param cutByCurvesKw in a dispatch as delivered, what inverters' curves held back of the power
 *     available
 */
public record Dispatch(
    double[][] kw,
    double[][] kvar,
    boolean[] on,
    double[] positions,
    double[] shed,
    double cutByCurvesKw) {
  /** As scheduled. */
  public Dispatch(double[][] kw, double[][] kvar, boolean[] on, double[] positions, double[] shed) {
    this(kw, kvar, on, positions, shed, 0);
  }

  /** Generators off, batteries still, renewables uncurtailed and switches where they started. */
  public static Dispatch idle(StudyView study, int period) {
    List<Device> devices = study.fleet().devices();
    double[] positions =
        study.fleet().switched().stream().mapToDouble(each -> each.switching().initial()).toArray();
    Dispatch idle =
        new Dispatch(
            new double[devices.size()][],
            new double[devices.size()][],
            new boolean[devices.size()],
            positions,
            new double[study.network().loads().size()]);
    for (int d = 0; d < devices.size(); d++) {
      Device device = devices.get(d);
      idle.kw[d] = new double[device.site().legs().size()];
      idle.kvar[d] = new double[idle.kw[d].length];
      idle.set(d, device.idleKw(period), 0);
      idle.on[d] = device.isInService(period) && !device.isCommitted();
    }
    return idle;
  }

  /** Shares a device's power equally among its legs. */
  public void set(int device, double totalKw, double totalKvar) {
    Arrays.fill(kw[device], totalKw / kw[device].length);
    Arrays.fill(kvar[device], totalKvar / kvar[device].length);
  }

  public double totalKw(int device) {
    return sum(kw[device]);
  }

  public double totalKvar(int device) {
    return sum(kvar[device]);
  }

  /** The demand that is shed, at its rated voltage. */
  public double shedKw(StudyView study, int period) {
    return IntStream.range(0, shed.length)
        .mapToDouble(load -> shed[load] == 0 ? 0 : shed[load] * study.demandKw(load, period))
        .sum();
  }

  private static double sum(double[] legs) {
    double total = 0;
    for (double leg : legs) {
      total += leg;
    }
    return total;
  }
}
