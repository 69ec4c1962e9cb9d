package org.tercet.internal.device;

import java.util.Arrays;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.study.StudyModel;

/**
 * What the study's equipment does in one period. The arrays are filled once and then left alone.
 *
 * @param kw into the network, by device and then by leg of its site, like {@code kvar}
 * @param on by device: whether a generator is committed; for the others, whether in service
 * @param taps by regulator of the study, like {@code capacitorSteps}; whole in a finished schedule
 * @param shed the fraction of each load that is shed
 */
public record Dispatch(
    double[][] kw,
    double[][] kvar,
    boolean[] on,
    double[] taps,
    double[] capacitorSteps,
    double[] shed) {

  /** Generators off, batteries still, renewables uncurtailed and switches where they started. */
  public static Dispatch idle(StudyModel study, int period) {
    int devices = study.devices().size();
    double[][] kw = new double[devices][];
    double[][] kvar = new double[devices][];
    boolean[] on = new boolean[devices];
    for (int d = 0; d < devices; d++) {
      Device device = study.devices().get(d);
      int legs = device.site().legs().size();
      kw[d] = new double[legs];
      kvar[d] = new double[legs];
      on[d] = device.isInService(period) && !(device instanceof DispatchableGenerator);
      if (device instanceof Renewable plant) {
        Arrays.fill(kw[d], plant.availableKw(period) / legs);
      }
    }
    double[] taps = new double[study.regulators().size()];
    Arrays.setAll(taps, r -> study.regulators().get(r).switching().initial());
    double[] steps = new double[study.capacitors().size()];
    Arrays.setAll(steps, c -> study.capacitors().get(c).switching().initial());
    return new Dispatch(kw, kvar, on, taps, steps, new double[study.demand().loads().size()]);
  }

  public double totalKw(int device) {
    return sum(kw[device]);
  }

  public double totalKvar(int device) {
    return sum(kvar[device]);
  }

  /** The net power of one of a device's batteries: of its own leg, or of all when it is alone. */
  public double batteryKw(Storage storage, int device, int battery) {
    return storage.batteries().size() == 1 ? totalKw(device) : kw[device][battery];
  }

  /** The demand that is shed, at its rated voltage. */
  public double shedKw(StudyModel study, int period, int load) {
    return shed[load] == 0 ? 0 : shed[load] * demandKw(study, period, load);
  }

  /** What a load would draw at its rated voltage. */
  public static double demandKw(StudyModel study, int period, int load) {
    return study.network().loads().get(load).kw() * study.demand().kwMultiplier(load, period);
  }

  private static double sum(double[] legs) {
    double total = 0;
    for (double leg : legs) {
      total += leg;
    }
    return total;
  }
}
