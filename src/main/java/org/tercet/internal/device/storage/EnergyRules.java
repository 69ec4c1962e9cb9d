package org.tercet.internal.device.storage;

import java.util.function.UnaryOperator;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.time.Constants;
import org.tercet.internal.time.TimeSeries;

/**
 * What a battery's owner asks of its energy, beyond where it starts and ends.
 *
 * @param minSoc at the end of each period, like {@code maxSoc}
 * @param mayEndAbove whether the final charge is a floor rather than exact
 * @param finalValue of each kWh that is stored at the end, taken off the purchase
 */
public record EnergyRules(
    TimeSeries minSoc,
    TimeSeries maxSoc,
    boolean mayEndAbove,
    double finalValue,
    ChargeSource source) {
  /** Where its charge may come from. */
  public enum ChargeSource {
    ANY,
    /** Only the study's renewables at its bus. */
    RENEWABLES,
    /**
     * The same, and a charge that they cannot supply in time gives way, as it must in redispatch.
     */
    RENEWABLES_AS_FORECAST
  }

  /** Only a band that is the same in every period. */
  public static EnergyRules band(double minSoc, double maxSoc) {
    return new EnergyRules(
        TimeSeries.constant(minSoc), TimeSeries.constant(maxSoc), false, 0, ChargeSource.ANY);
  }

  EnergyRules resumed() {
    return source == ChargeSource.RENEWABLES
        ? new EnergyRules(
            minSoc, maxSoc, mayEndAbove, finalValue, ChargeSource.RENEWABLES_AS_FORECAST)
        : this;
  }

  EnergyRules mapSeries(UnaryOperator<TimeSeries> change) {
    return new EnergyRules(
        Constants.spared(minSoc, change),
        Constants.spared(maxSoc, change),
        mayEndAbove,
        finalValue,
        source);
  }

  /** Adds nothing at the defaults, so that older state files still know their study. */
  void addTo(Fingerprint print) {
    if (mayEndAbove || finalValue != 0 || source != ChargeSource.ANY) {
      print.add(mayEndAbove ? 1 : 0, finalValue, source == ChargeSource.ANY ? 0 : 1);
    }
  }
}
