package org.tercet.internal.study;

import java.util.stream.IntStream;
import org.tercet.internal.text.Listing;
import org.tercet.internal.time.TimeSeries;

/**
 * A price on the highest import of some periods, beyond what has been billed already.
 *
 * @param when 1 in the periods that count, and else 0
 */
public record DemandCharge(double perKw, TimeSeries when, double peakSoFarKw) {
  public boolean applies(int period) {
    return when.at(period) > 0;
  }

  /** The import of a period as it counts towards the peak. */
  public double countedKw(int period, double importKw) {
    return applies(period) ? importKw : 0;
  }

  public DemandCharge withPeakSoFarKw(double kw) {
    return new DemandCharge(perKw, when, kw);
  }

  /** What it comes to, given each period's import. */
  public Bill.BilledPeak on(double[] importKw) {
    int peak = -1;
    for (int period = 0; period < importKw.length; period++) {
      if (applies(period) && (peak < 0 || importKw[period] > importKw[peak])) {
        peak = period;
      }
    }
    double peakKw = peak < 0 ? 0 : Math.max(0, importKw[peak]);
    return new Bill.BilledPeak(this, peak, peakKw, perKw * Math.max(0, peakKw - peakSoFarKw));
  }

  /** For {@code check}. */
  public String describe(int periods) {
    long counted = IntStream.range(0, periods).filter(this::applies).count();
    return Listing.figure(perKw)
        + " per kW of the highest import"
        + (peakSoFarKw > 0 ? " above " + Listing.figure(peakSoFarKw) + " kW" : "")
        + (counted < periods ? ", in " + counted + " of the periods" + when.origin() : "");
  }
}
