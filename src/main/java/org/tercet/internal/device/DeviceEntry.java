package org.tercet.internal.device;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.network.Generator;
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
  /** Of several elements with the device's name, the one of {@code ownKind} is replaced. */
  public static DeviceEntry read(Field field, String ownKind, ReadContext context) {
    Field nameField = field.get("name");
    String name = nameField.text();
    if (name.chars().anyMatch(Character::isISOControl)) {
      nameField.reject("a name must be one line of text");
    }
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
    Field inService = field.get("in_service");
    TimeSeries service =
        inService.is("true") || inService.is("false")
            ? TimeSeries.constant(inService.flag(true) ? 1 : 0)
            : context.horizon().series(inService, Range.FRACTION, TimeSeries.ONE);
    if (DoubleStream.of(service.toArray(context.horizon().periods()))
        .anyMatch(value -> value > 0 && value < 1)) {
      inService.reject("each value must be 0 or 1");
    }
    boolean unsure = !context.feeder().isRead() || !hint.isEmpty() || namesakes.size() > 1;
    Optional<Site> inherited = replaced.map(element -> SiteReader.of(element.wiring()));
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
            Stream.of("name", "bus", "phases", "connection", "max_kw", "kva", "in_service"),
            Stream.of(own))
        .toList();
  }
}
