package org.tercet.internal.job.capacity.report;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.FeederTree;
import org.tercet.internal.network.Network;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.text.Json;

/** Points on the earth, for a feeder whose coordinates are longitude and latitude. */
final class GeoJson {
  /** No feeder spans more degrees than this, about 200 km, and few drawings span fewer units. */
  private static final double WIDEST_DEGREES = 2;

  private final Network network;
  private final FeederTree tree;

  /** Whether x is the latitude, which shows only where y is too large to be one. */
  private final boolean swapped;

  private GeoJson(Network network, boolean swapped) {
    this.network = network;
    this.swapped = swapped;
    tree = new FeederTree(network);
  }

  /** Empty unless the coordinates fit a small patch of the globe, away from a drawing's origin. */
  static Optional<GeoJson> of(Network network) {
    List<Bus.Coordinates> known =
        network.buses().stream().map(Bus::coordinates).filter(GeoJson::isKnown).toList();
    DoubleSummaryStatistics x = known.stream().mapToDouble(Bus.Coordinates::x).summaryStatistics();
    DoubleSummaryStatistics y = known.stream().mapToDouble(Bus.Coordinates::y).summaryStatistics();
    double span = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
    double furthestX = Math.max(-x.getMin(), x.getMax());
    double furthestY = Math.max(-y.getMin(), y.getMax());
    double furthest = Math.max(furthestX, furthestY);
    boolean fits =
        span > 0
            && span <= WIDEST_DEGREES
            && furthest > 2 * WIDEST_DEGREES
            && furthest <= 180
            && Math.min(furthestX, furthestY) <= 90;
    return fits ? Optional.of(new GeoJson(network, furthestY > 90)) : Optional.empty();
  }

  /** Coordinate files write 0, 0 for a bus whose place nobody knows. */
  private static boolean isKnown(Bus.@Nullable Coordinates place) {
    return place != null && (place.x() != 0 || place.y() != 0);
  }

  /** A point at a bus, or at the nearest bus towards the source that has a place. */
  Map<String, @Nullable Object> point(String bus, Map<String, Object> properties) {
    int placed = placed(network.busIndex(bus));
    return feature(placed < 0 ? null : geometry("Point", position(placed)), properties);
  }

  /** The branch that feeds a bus; empty if it has no length on the map. */
  Optional<Map<String, @Nullable Object>> feedingLine(String bus, Map<String, Object> properties) {
    int to = network.busIndex(bus);
    int from = placed(tree.parent(to));
    return from < 0 || placed(to) != to || position(from).equals(position(to))
        ? Optional.empty()
        : Optional.of(
            feature(geometry("LineString", List.of(position(from), position(to))), properties));
  }

  static ResultFile file(String name, Supplier<List<Map<String, @Nullable Object>>> features) {
    return new ResultFile(
        name,
        out -> {
          Map<String, Object> collection = new LinkedHashMap<>();
          collection.put("type", "FeatureCollection");
          collection.put("features", features.get());
          out.write(Json.document(collection));
        });
  }

  private int placed(int bus) {
    int at = bus;
    while (at >= 0 && !isKnown(network.buses().get(at).coordinates())) {
      at = tree.parent(at);
    }
    return at;
  }

  private List<Double> position(int bus) {
    Bus.Coordinates place = Objects.requireNonNull(network.buses().get(bus).coordinates());
    return swapped ? List.of(place.y(), place.x()) : List.of(place.x(), place.y());
  }

  private static Map<String, Object> geometry(String type, List<?> coordinates) {
    Map<String, Object> geometry = new LinkedHashMap<>();
    geometry.put("type", type);
    geometry.put("coordinates", coordinates);
    return geometry;
  }

  private static Map<String, @Nullable Object> feature(
      @Nullable Map<String, Object> geometry, Map<String, Object> properties) {
    Map<String, @Nullable Object> feature = new LinkedHashMap<>();
    feature.put("type", "Feature");
    feature.put("geometry", geometry);
    feature.put("properties", properties);
    return feature;
  }
}
