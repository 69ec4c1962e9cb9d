package org.tercet.internal.io.study;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Source;
import org.tercet.internal.study.DemandCharge;
import org.tercet.internal.study.Grid;
import org.tercet.internal.study.Grid.PriceBlock;
import org.tercet.internal.time.TimeSeries;

/** Reads {@code grid}. */
public final class GridReader {
  public static final List<String> KEYS =
      List.of(
          "price",
          "export_price",
          "price_blocks",
          "demand_charges",
          "max_kva",
          "max_import_kw",
          "max_export_kw",
          "emissions_kg_per_kwh",
          "voltage_pu");
  public static final List<String> PRICE_BLOCK_KEYS = List.of("up_to_kw", "price");

  public static final List<String> DEMAND_CHARGE_KEYS = List.of("per_kw", "when", "peak_so_far_kw");

  private static final int MAX_BLOCKS = 100;
  private static final int MAX_DEMAND_CHARGES = 100;
  private static final Pattern OTHER_PRICE_UNIT =
      Pattern.compile("(?i)(/|per)[ _]?mwh|(?<![a-z])(cents?|ct?|p|¢) ?/ ?kwh");

  private GridReader() {}

  static Grid read(Field grid, ReadContext context) {
    SeriesReader horizon = context.horizon();
    Field priceField = grid.keys(KEYS).get("price");
    List<PriceBlock> blocks = blocks(grid.get("price_blocks"), horizon);
    TimeSeries price =
        horizon.series(
            priceField, Range.ANY, blocks.isEmpty() ? TimeSeries.ZERO : blocks.get(0).price());
    if (priceField.isPresent() && !blocks.isEmpty()) {
      priceField.warn(
          "price_blocks set the price of all import; this is only the default of export_price");
    }
    Source source = context.network().source();
    boolean shaped = source.shape() != null && !horizon.isSnapshot();
    TimeSeries voltage =
        horizon.series(
            grid.get("voltage_pu"),
            Range.of(0.5, 1.5),
            shaped ? horizon.shape(source.shape()).kw() : TimeSeries.constant(source.pu()));
    context.changes().setSourceVoltage(voltage.at(0));
    context.network().sources().stream()
        .skip(1)
        .filter(other -> other.shape() != null && !horizon.isSnapshot())
        .forEach(
            other ->
                grid.reject(
                    "only the main source may follow a shape, but " + other.id() + " has one"));
    List.of(priceField, grid.get("export_price")).forEach(GridReader::checkUnit);
    return new Grid(
        grid.place(),
        blocks.isEmpty() ? List.of(new PriceBlock(POSITIVE_INFINITY, price)) : blocks,
        horizon.series(grid.get("export_price"), Range.ANY, price),
        horizon.series(grid.get("emissions_kg_per_kwh"), Range.NOT_NEGATIVE, TimeSeries.ZERO),
        voltage,
        demandCharges(grid.get("demand_charges"), horizon));
  }

  private static void checkUnit(Field price) {
    if (price.tree().orElse(Tree.Mapping.EMPTY) instanceof Tree.Scalar column
        && OTHER_PRICE_UNIT.matcher(column.text()).find()) {
      price.warn(
          "prices are per kWh, and column '"
              + column.text()
              + "' is not converted; write {column: ..., times: ...} to convert it");
    }
  }

  private static List<DemandCharge> demandCharges(Field field, SeriesReader horizon) {
    List<Field> items = field.oneOrMore();
    if (items.size() > MAX_DEMAND_CHARGES) {
      field.reject("more than the limit of " + MAX_DEMAND_CHARGES + " charges");
    }
    List<DemandCharge> charges = new ArrayList<>();
    for (Field item : items) {
      Field whenField = item.keys(DEMAND_CHARGE_KEYS).get("when");
      TimeSeries when = horizon.series(whenField, Range.FRACTION, TimeSeries.ONE);
      if (DoubleStream.of(when.toArray(when.length())).anyMatch(value -> value > 0 && value < 1)) {
        whenField.reject("each value must be 0 or 1 for a whole period");
      } else if (when.max() == 0) {
        whenField.warn("this is never 1, so nothing is charged");
      }
      charges.add(
          new DemandCharge(
              item.get("per_kw").number(Range.NOT_NEGATIVE),
              when,
              item.get("peak_so_far_kw").number(Range.NOT_NEGATIVE, 0)));
    }
    return charges;
  }

  /** The last block's price goes on above its bound, which it may therefore leave out. */
  private static List<PriceBlock> blocks(Field field, SeriesReader horizon) {
    List<Field> items = field.items();
    if (items.size() > MAX_BLOCKS) {
      field.reject("more than the limit of " + MAX_BLOCKS + " blocks");
    }
    List<PriceBlock> blocks = new ArrayList<>();
    double below = 0;
    for (Field item : items) {
      boolean last = blocks.size() == items.size() - 1;
      Field bound = item.keys(PRICE_BLOCK_KEYS).get("up_to_kw");
      boolean open = last && (!bound.isPresent() || bound.is(".inf") || bound.is("inf"));
      double upToKw = open ? POSITIVE_INFINITY : bound.number(Range.POSITIVE);
      if (upToKw <= below) {
        bound.reject(
            "must be above the "
                + Numbers.text(below)
                + " kW of the block before; it counts all import, not the block's width");
      }
      blocks.add(
          new PriceBlock(
              last ? POSITIVE_INFINITY : upToKw, horizon.series(item.get("price"), Range.ANY)));
      below = upToKw;
    }
    return blocks;
  }
}
