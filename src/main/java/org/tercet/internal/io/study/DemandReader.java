package org.tercet.internal.io.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.ShapeMode;
import org.tercet.internal.study.Demand;
import org.tercet.internal.study.Demand.LoadProfile;
import org.tercet.internal.time.LoadScale;
import org.tercet.internal.time.TimeSeries;

/** Reads {@code loads}. */
public final class DemandReader {
  public static final List<String> KEYS = List.of("scale", "shapes", "shedding_cost", "each");
  public static final List<String> LOAD_KEYS =
      List.of("name", "scale", "kvar_scale", "shedding_cost", "sheddable");

  private static final Range SCALE = Range.of(0, 1e6);

  /** A single load may turn into a source, as a house with solar panels does. */
  private static final Range OWN_SCALE = Range.of(-1e6, 1e6);

  private DemandReader() {}

  /** Call this after the devices are read, since they may replace the feeder's generators. */
  static Demand read(Field loads, ReadContext context) {
    SeriesReader horizon = context.horizon();
    Field scaleField = loads.keys(KEYS).get("scale");
    TimeSeries scale =
        horizon.series(scaleField, SCALE, TimeSeries.constant(context.network().loadMultiplier()));
    boolean shapes = followsShapes(loads, !scaleField.isPresent());

    Map<String, LoadProfile> profiles = new HashMap<>();
    for (Load load : context.network().loads()) {
      LoadScale shape =
          shapes && load.status() != Load.LoadStatus.FIXED
              ? horizon.shape(load.shape())
              : LoadScale.FLAT;
      profiles.put(load.name(), new LoadProfile(shape, load.status() == Load.LoadStatus.VARIABLE));
    }
    explainShapes(loads, context);
    Set<String> listed = new HashSet<>();
    for (Field each : loads.get("each").items()) {
      override(each.keys(LOAD_KEYS), chosen(each.get("name"), context, listed), profiles, horizon);
    }
    List<LoadScale> generators =
        context.network().generators().stream()
            .filter(generator -> !context.changes().isRemoved(generator))
            .map(generator -> horizon.shape(generator.shape()))
            .toList();
    return new Demand(
        scale,
        context.network().loads().stream().map(load -> profiles.get(load.name())).toList(),
        generators);
  }

  /** Which of its shapes each of the feeder's elements follows, if the study says. */
  static Optional<ShapeMode> shapeMode(Field loads) {
    return Stream.of(ShapeMode.values())
        .filter(mode -> loads.get("shapes").is(Field.word(mode)))
        .findFirst();
  }

  private static boolean followsShapes(Field loads, boolean otherwise) {
    Field shapes = loads.get("shapes");
    if (shapeMode(loads).isPresent()) {
      return true;
    }
    if (shapes.isPresent() && !shapes.isFlag()) {
      shapes.expected("true, false, daily, yearly or duty");
      return otherwise;
    }
    return shapes.flag(otherwise);
  }

  private static void explainShapes(Field loads, ReadContext context) {
    long shaped = context.network().loads().stream().filter(load -> load.shape() != null).count();
    if (shaped == 0 || !followsShapes(loads, true)) {
      return;
    }
    if (context.horizon().isSnapshot()) {
      loads.warn(
          "the feeder's load shapes are not used, since the study has no horizon; set 'periods' to follow them");
    } else if (loads.get("scale").isPresent() && !loads.get("shapes").isPresent()) {
      loads
          .get("scale")
          .warn(
              "this takes the place of the feeder's load shapes; set 'shapes: true' to multiply them by it");
    }
  }

  private static void override(
      Field each, List<Load> loads, Map<String, LoadProfile> profiles, SeriesReader horizon) {
    Field scale = each.get("scale");
    Field kvarScale = each.get("kvar_scale");
    TimeSeries kw = horizon.series(scale, OWN_SCALE, TimeSeries.ONE);
    LoadScale own = new LoadScale(kw, horizon.series(kvarScale, OWN_SCALE, kw));
    if (kvarScale.isPresent() && !scale.isPresent() && !scale.isExcused()) {
      kvarScale.reject("give 'scale' too, for the kW");
    }
    if (scale.isPresent()) {
      loads.forEach(load -> profiles.put(load.name(), new LoadProfile(own, false)));
    }
  }

  private static List<Load> chosen(Field names, ReadContext context, Set<String> listed) {
    List<Load> loads = new ArrayList<>();
    if (names.require() && names.oneOrMore().isEmpty()) {
      names.expected("the name of a load");
    }
    for (Field field : names.oneOrMore()) {
      for (Load load : context.feeder().loads(field)) {
        loads.add(load);
        if (!field.text().contains("*") && !listed.add(load.name())) {
          field.reject("load '" + load.name() + "' is listed twice");
        }
      }
    }
    return loads;
  }
}
