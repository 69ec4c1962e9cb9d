package org.tercet.internal.study;

import java.util.List;
import java.util.function.UnaryOperator;
import org.tercet.internal.input.Place;
import org.tercet.internal.time.TimeSeries;

/**
 * The supply at the source. Prices are per kWh and need not rise from block to block.
 *
 * @param importBlocks at least one; the last has no upper end, so a flat price is a single block
 * @param emissionsKgPerKwh of imported energy; export earns no credit
 * @param voltagePu of the main source, behind its impedance and before any source tap
 */
public record Grid(
    Place place,
    List<PriceBlock> importBlocks,
    TimeSeries exportPrice,
    TimeSeries emissionsKgPerKwh,
    TimeSeries voltagePu) {

  /** The price of the import between the block before and a total of {@code upToKw}. */
  public record PriceBlock(double upToKw, TimeSeries price) {}

  public Grid {
    importBlocks = List.copyOf(importBlocks);
  }

  /** The price of the first kW imported. */
  public TimeSeries price() {
    return importBlocks.get(0).price();
  }

  /** What an hour at this import costs; a negative import is sold at the export price. */
  public double costPerHour(int period, double importKw) {
    double cost = exportPrice.at(period) * Math.min(0, importKw);
    double fromKw = 0;
    for (PriceBlock block : importBlocks) {
      cost += block.price().at(period) * Math.max(0, Math.min(importKw, block.upToKw()) - fromKw);
      fromKw = block.upToKw();
    }
    return cost;
  }

  /** The price of one more kW at this import. */
  public double marginalPrice(int period, double importKw) {
    if (importKw >= 0) {
      for (PriceBlock block : importBlocks) {
        if (importKw < block.upToKw()) {
          return block.price().at(period);
        }
      }
    }
    return exportPrice.at(period);
  }

  Grid mapSeries(UnaryOperator<TimeSeries> change) {
    List<PriceBlock> blocks =
        importBlocks.stream()
            .map(b -> new PriceBlock(b.upToKw(), change.apply(b.price())))
            .toList();
    return new Grid(
        place,
        blocks,
        change.apply(exportPrice),
        change.apply(emissionsKgPerKwh),
        change.apply(voltagePu));
  }
}
