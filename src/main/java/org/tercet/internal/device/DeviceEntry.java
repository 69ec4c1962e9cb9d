package org.tercet.internal.device;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.text.Listing;
import org.tercet.internal.time.TimeSeries;

/**
 * What generators, storage and renewables have in common.
 *
 * @param replaced the feeder's element of the same name, from which the device inherits
 * @param mayInherit whether a mistake hides what the device inherits, so nothing is called missing
 */
public record DeviceEntry(
    Field field,
    String name,
    Site site,
    TimeSeries inService,
    Optional<Generator> replaced,
    boolean mayInherit) {
  /**
   * The devices of a section: one for each item, or one for each of the item's {@code at_loads}.
   *
   * @param ownKind of several elements with a device's name, the kind that is replaced
   */
  public static List<DeviceEntry> all(
      Field section, List<String> keys, String ownKind, ReadContext context) {
    List<DeviceEntry> entries = new ArrayList<>();
    for (Field item : section.items()) {
      Field nameField = item.keys(keys).get("name");
      String name = nameField.text();
      if (name.chars().anyMatch(Character::isISOControl)) {
        nameField.reject("a name must be one line of text");
      }
      if (item.get("at_loads").isPresent()) {
        entries.addAll(atLoads(item, name, context));
      } else {
        entries.add(atBus(item, name, ownKind, context));
      }
    }
    return entries;
  }

  private static List<DeviceEntry> atLoads(Field field, String name, ReadContext context) {
    if (field.get("bus").isPresent()) {
      field.get("bus").reject("give either bus or at_loads");
      return List.of();
    }
    TimeSeries service = inService(field.get("in_service"), context);
    List<DeviceEntry> entries = new ArrayList<>();
    for (Load load : suppliedLoads(field.get("at_loads"), context.feeder())) {
      Site site =
          SiteReader.read(field, Optional.of(Site.of(load.wiring())), true, context.feeder());
      entries.add(
          new DeviceEntry(field, name + "." + load.name(), site, service, Optional.empty(), false));
    }
    return entries;
  }

  /**
   * Each load once. A pattern passes over dead loads; one that is named is refused with its site.
   */
  private static Collection<Load> suppliedLoads(Field atLoads, FeederIndex feeder) {
    Map<String, Load> loads = new LinkedHashMap<>();
    if (atLoads.oneOrMore().isEmpty()) {
      atLoads.expected("a load, a list of loads, or a pattern such as \"*\"");
    }
    for (Field written : atLoads.oneOrMore()) {
      List<String> dead = new ArrayList<>();
      for (Load load : feeder.loads(written)) {
        if (written.text().contains("*") && !feeder.live().supplies(load.wiring())) {
          dead.add(load.name());
        } else {
          loads.putIfAbsent(load.name(), load);
        }
      }
      if (!dead.isEmpty()) {
        written.warn(
            "no device is put at "
                + Listing.count(dead.size(), "load")
                + " without full supply, such as "
                + dead.get(0));
      }
    }
    return loads.values();
  }

  private static TimeSeries inService(Field field, ReadContext context) {
    if (!field.isPresent() || field.is("true") || field.is("false")) {
      return field.flag(true) ? TimeSeries.ONE : TimeSeries.ZERO;
    }
    TimeSeries service = context.horizon().series(field, Range.FRACTION);
    if (DoubleStream.of(service.toArray(context.horizon().periods()))
        .anyMatch(value -> value > 0 && value < 1)) {
      field.reject("each value must be 0 or 1");
    }
    return service;
  }

  private static DeviceEntry atBus(Field field, String name, String ownKind, ReadContext context) {
    Field nameField = field.get("name");
    List<Generator> namesakes = context.feeder().named(Generator.class, name);
    Optional<Generator> replaced =
        namesakes.stream().filter(other -> other.kindName().equals(ownKind)).findFirst();
    if (replaced.isEmpty() && !namesakes.isEmpty()) {
      replaced = context.feeder().element(Generator.class, name, nameField);
    }
    if (replaced.isPresent() && !context.changes().replace(replaced.get(), List.of())) {
      nameField.reject("another device already replaces " + replaced.get().id());
    }
    String hint =
        field.get("bus").isPresent() || replaced.isPresent()
            ? ""
            : Spelling.hint(
                name, context.network().generators().stream().map(Generator::name).toList());
    if (!hint.isEmpty()) {
      nameField.reject("the feeder has no '" + name + "' to take a bus from" + hint);
    }
    TimeSeries service = inService(field.get("in_service"), context);
    boolean unsure = !context.feeder().isRead() || !hint.isEmpty() || namesakes.size() > 1;
    Optional<Site> inherited = replaced.map(element -> Site.of(element.wiring()));
    Site site =
        SiteReader.read(field, inherited, inherited.isPresent() || unsure, context.feeder());
    return new DeviceEntry(field, name, site, service, replaced, unsure);
  }

  /** A number that is required unless the feeder supplies it. */
  public double required(Field number, Range range, Optional<Double> inherited) {
    if (number.isPresent() || (inherited.isEmpty() && !mayInherit)) {
      return number.number(range);
    }
    double value = inherited.orElse(Double.NaN);
    if (inherited.isPresent() && !range.contains(value)) {
      number.reject("give it here, since the feeder's value " + range.complaint(value));
      return Double.NaN;
    }
    return value;
  }

  public Optional<Generator.Rating> rating() {
    return replaced.map(Generator::rating);
  }

  public double maxKw() {
    return required(field.get("max_kw"), Range.NOT_NEGATIVE, rating().map(Generator.Rating::maxKw));
  }

  /** The device's own or the feeder's; {@code none} declines the feeder's. */
  public OptionalDouble kva() {
    Field kva = field.get("kva");
    if (kva.isPresent()) {
      return kva.is("none") ? OptionalDouble.empty() : kva.optionalNumber(Range.POSITIVE);
    }
    return rating().stream()
        .mapToDouble(Generator.Rating::kva)
        .filter(Range.POSITIVE::contains)
        .findFirst();
  }

  /** The keys that all devices have, followed by a kind's own. */
  public static List<String> keys(String... own) {
    return Stream.concat(
            Stream.of(
                "name",
                "bus",
                "at_loads",
                "file",
                "phases",
                "connection",
                "max_kw",
                "kva",
                "in_service"),
            Stream.of(own))
        .toList();
  }
}
