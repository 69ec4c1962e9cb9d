package org.tercet.internal.job.planning.scenario;

import java.util.List;
import java.util.Map;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.VoltageLimit;

/**
 * The MV/LV on-load tap changer that may be bought. It stands between a bus and the bus's
 * customers, who see the bus's voltage divided by its ratio.
 *
 * @param moveCost per step moved
 * @param transformerKva of the transformer that it replaces, unless the bus has its own entry
 * @param buses the candidates that the planner names
 */
public record OltcOffer(
    EquipmentPrice tariff,
    double stepPu,
    int lowest,
    int highest,
    double moveCost,
    double transformerKva,
    Map<String, Double> transformerKvaByBus,
    List<String> buses) {

  public double ratio(int position) {
    return 1 + position * stepPu;
  }

  /** No smaller than the transformer that it replaces, nor than the peak that it must carry. */
  double kva(String bus, double peakKva) {
    return Math.max(transformerKvaByBus.getOrDefault(bus, transformerKva), Math.ceil(peakKva));
  }

  /**
   * The positions that keep a repeating day within limits with the fewest moves. The tap moves only
   * when it must, and a first lap of the day finds where it stands at midnight.
   */
  public int[] positions(double[] busPu, VoltageLimit limit) {
    int[] positions = new int[busPu.length];
    int position = 0;
    for (int t = 0; t < 2 * busPu.length; t++) {
      double pu = busPu[t % busPu.length];
      while (position < highest
          && pu / ratio(position) > limit.maxPu() + OperatingLimit.TOLERANCE_PU) {
        position++;
      }
      while (position > lowest
          && pu / ratio(position) < limit.minPu() - OperatingLimit.TOLERANCE_PU) {
        position--;
      }
      positions[t % busPu.length] = position;
    }
    return positions;
  }
}
