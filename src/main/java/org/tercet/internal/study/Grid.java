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
    TimeSeries voltagePu,
    List<DemandCharge> demandCharges) {

  /** The price of the import between the block before and a total of {@code upToKw}. */
  public record PriceBlock(double upToKw, TimeSeries price) {}

  public Grid {
    importBlocks = List.copyOf(importBlocks);
    demandCharges = List.copyOf(demandCharges);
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

  /** What the demand charges come to, given each period's import. */
  public double demandCost(double[] importKw) {
    return demandCharges.stream().mapToDouble(charge -> charge.on(importKw).cost()).sum();
  }

  public Bill bill(double[] importKw, double stepHours) {
    double importKwh = 0;
    double importCost = 0;
    double exportKwh = 0;
    double exportRevenue = 0;
    for (int period = 0; period < importKw.length; period++) {
      importKwh += stepHours * Math.max(0, importKw[period]);
      importCost += stepHours * costPerHour(period, Math.max(0, importKw[period]));
      exportKwh -= stepHours * Math.min(0, importKw[period]);
      exportRevenue -= stepHours * costPerHour(period, Math.min(0, importKw[period]));
    }
    return new Bill(
        importKwh,
        importCost,
        exportKwh,
        exportRevenue,
        demandCharges.stream().map(charge -> charge.on(importKw)).toList());
  }

  public Grid withDemandCharges(List<DemandCharge> others) {
    return new Grid(place, importBlocks, exportPrice, emissionsKgPerKwh, voltagePu, others);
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
        change.apply(voltagePu),
        demandCharges.stream()
            .map(c -> new DemandCharge(c.perKw(), change.apply(c.when()), c.peakSoFarKw()))
            .toList());
  }
}
