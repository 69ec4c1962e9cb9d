package org.tercet.internal.io.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Load;
import org.tercet.internal.study.Demand;
import org.tercet.internal.study.Demand.LoadProfile;
import org.tercet.internal.study.Demand.LoadScale;
import org.tercet.internal.time.TimeSeries;

/** Reads {@code loads}. */
final class DemandReader {
  private static final Range SCALE = Range.of(0, 1e6);

  /** A single load may turn into a source, as a house with solar panels does. */
  private static final Range OWN_SCALE = Range.of(-1e6, 1e6);

  private DemandReader() {}

  /** Call this after the devices are read, since they may replace the feeder's generators. */
  static Demand read(Field loads, ReadContext context) {
    SeriesReader horizon = context.horizon();
    Field scaleField = loads.keys(StudyKeys.LOADS).get("scale");
    TimeSeries scale =
        horizon.series(scaleField, SCALE, TimeSeries.constant(context.network().loadMultiplier()));
    boolean shapes = loads.get("shapes").flag(!scaleField.isPresent());
    OptionalDouble sheddingCost = loads.get("shedding_cost").optionalNumber(Range.NOT_NEGATIVE);
    Map<String, LoadProfile> profiles = new HashMap<>();
    for (Load load : context.network().loads()) {
      LoadScale shape =
          shapes && load.status() != Load.LoadStatus.FIXED
              ? horizon.shape(load.shape())
              : LoadScale.FLAT;
      profiles.put(
          load.name(),
          new LoadProfile(
              shape,
              load.status() == Load.LoadStatus.VARIABLE,
              load.kw() > 0 ? sheddingCost : OptionalDouble.empty()));
    }
    explainShapes(loads, context);
    Set<String> listed = new HashSet<>();
    for (Field each : loads.get("each").items()) {
      override(
          each.keys(StudyKeys.LOAD), chosen(each.get("name"), context, listed), profiles, horizon);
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

  private static void explainShapes(Field loads, ReadContext context) {
    long shaped = context.network().loads().stream().filter(load -> load.shape() != null).count();
    if (shaped == 0 || !loads.get("shapes").flag(true)) {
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
    OptionalDouble cost = each.get("shedding_cost").optionalNumber(Range.NOT_NEGATIVE);
    Field sheddable = each.get("sheddable");
    if (cost.isPresent() && !sheddable.flag(true)) {
      sheddable.reject("a load that may not be shed has no shedding_cost");
    }
    for (Load load : loads) {
      profiles.computeIfPresent(
          load.name(),
          (name, old) -> {
            OptionalDouble shedding =
                !sheddable.flag(true) || load.kw() <= 0
                    ? OptionalDouble.empty()
                    : cost.isPresent() ? cost : old.sheddingCost();
            if (sheddable.flag(false) && shedding.isEmpty() && load.kw() > 0) {
              sheddable.reject("give a shedding_cost, here or under 'loads'");
            }
            return scale.isPresent()
                ? new LoadProfile(own, false, shedding)
                : new LoadProfile(old.shape(), old.followsScale(), shedding);
          });
    }
  }

  private static List<Load> chosen(Field names, ReadContext context, Set<String> listed) {
    List<Load> loads = new ArrayList<>();
    if (names.require() && names.oneOrMore().isEmpty()) {
      names.expected("the name of a load");
    }
    for (Field field : names.oneOrMore()) {
      String name = field.text().toLowerCase(Locale.ROOT);
      if (name.contains("*")) {
        // Atomic groups take the first place where each part fits, so matching stays linear.
        String regex =
            Stream.of(name.split("\\*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(")(?>.*?", "(?>", "$)"));
        Pattern pattern = Pattern.compile(regex);
        List<Load> matching =
            context.network().loads().stream()
                .filter(load -> pattern.matcher(load.name()).matches())
                .toList();
        if (matching.isEmpty() && context.feeder().isRead()) {
          field.reject("no load of the feeder matches '" + name + "'");
        }
        loads.addAll(matching);
      } else {
        context
            .feeder()
            .element(Load.class, name, field)
            .ifPresent(
                load -> {
                  loads.add(load);
                  if (!listed.add(load.name())) {
                    field.reject("load '" + load.name() + "' is listed twice");
                  }
                });
      }
    }
    return loads;
  }
}
