package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tercet.internal.network.Network;

/** The one-line map, coloured by a figure in kW at each bus or at some of them. */
public final class CapacityMap extends Card {
  /**
   * One way to colour the map.
   *
   * @param kw by moment and spot
   * @param remarks by moment and spot, for the tooltips
   */
  public record MapLayer(String name, double[][] kw, String[][] remarks) {}

  /** A thing with a figure, such as a bus or a connection. */
  public record MapSpot(String name, String bus) {}

  private final Network network;
  private final List<MapSpot> spots;
  private final List<String> moments;
  private final List<MapLayer> layers;
  private boolean coloursLines;

  public CapacityMap(
      String title,
      Network network,
      List<MapSpot> spots,
      List<String> moments,
      List<MapLayer> layers) {
    super(title);
    this.network = network;
    this.spots = spots;
    this.moments = moments;
    this.layers = layers;
    wide();
  }

  /** Gives each branch the colour of the bus that it feeds, as utilities' hosting maps do. */
  public CapacityMap alongLines() {
    coloursLines = true;
    return this;
  }

  @Override
  boolean isEmpty() {
    return spots.isEmpty();
  }

  @Override
  void writeBody(Markup out) {
    Map<String, Object> data = new LinkedHashMap<>();
    new MapLayout(network).putDrawing(data);
    data.put("source", network.busIndex(network.source().terminal().bus()));
    data.put("spotNames", spots.stream().map(MapSpot::name).toList());
    data.put("spotBuses", spots.stream().map(spot -> network.busIndex(spot.bus())).toList());
    data.put("moments", moments);
    data.put("alongLines", coloursLines);
    Map<String, Integer> remarks = new LinkedHashMap<>();
    List<Map<String, Object>> shown = new ArrayList<>();
    for (MapLayer layer : layers) {
      Map<String, Object> one = new LinkedHashMap<>();
      one.put("name", layer.name());
      one.put("kw", Stream.of(layer.kw()).map(PageNumbers::rounded).toList());
      one.put(
          "remarks",
          Stream.of(layer.remarks())
              .map(
                  ofMoment ->
                      Stream.of(ofMoment)
                          .map(remark -> remarks.computeIfAbsent(remark, any -> remarks.size()))
                          .toList())
              .toList());
      shown.add(one);
    }
    data.put("layers", shown);
    data.put("remarks", remarks.keySet());
    out.data("capacity", data);
  }
}
