package org.tercet.internal.limit;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tercet.internal.text.Listing;
import org.tercet.internal.time.Constants;
import org.tercet.internal.time.TimeSeries;

/** What may pass the source in each period. A series is infinite where there is no such limit. */
public record SourceLimits(TimeSeries maxKva, TimeSeries maxImportKw, TimeSeries maxExportKw) {
  static final TimeSeries UNLIMITED = TimeSeries.constant(Double.POSITIVE_INFINITY);
  public static final SourceLimits NONE = new SourceLimits(UNLIMITED, UNLIMITED, UNLIMITED);

  /** Whether any limit differs from one period to another. */
  public boolean varies() {
    return Stream.of(maxKva, maxImportKw, maxExportKw)
        .anyMatch(limit -> limit.min() != limit.max());
  }

  /** To end the line of {@code check} on import. */
  public String describeImport() {
    return describe(maxImportKw, " kW") + describe(maxKva, " kVA");
  }

  /** To end its line on export. */
  public String describeExport() {
    return describe(maxExportKw, " kW");
  }

  private static String describe(TimeSeries limit, String unit) {
    return Double.isFinite(limit.min())
        ? ", at most " + Listing.span(limit.min(), limit.max()) + unit + limit.origin()
        : "";
  }

  SourceLimits mapSeries(UnaryOperator<TimeSeries> change) {
    return new SourceLimits(
        Constants.spared(maxKva, change),
        Constants.spared(maxImportKw, change),
        Constants.spared(maxExportKw, change));
  }
}
