package org.tercet.internal.io.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.profile.Register;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Load;
import org.tercet.internal.study.CapacityQuestions;
import org.tercet.internal.study.EnvelopeQuestion;
import org.tercet.internal.study.EnvelopeQuestion.ConnectionCaps;
import org.tercet.internal.study.HostingQuestion;

/** Reads a study's {@code envelopes} and {@code hosting}. */
record CapacityReader(FeederIndex feeder, Path folder, Mistakes mistakes) {
  private static final String EXPORT = "max_export_kw";
  private static final String IMPORT = "max_import_kw";

  static final List<String> ENVELOPE_KEYS =
      List.of("connections", "file", EXPORT, IMPORT, "rule", "safe_for");
  static final List<String> HOSTING_KEYS =
      List.of("buses", "power_factor", "max_kw", "voltage_change_percent", "worsening_pu");

  /** Any of these columns of a file of caps may name the load. */
  private static final List<String> NAME_COLUMNS =
      List.of("connection", "connections", "name", "at_loads");

  private static final List<String> COLUMNS =
      List.of("connection", EXPORT, IMPORT, "connections", "name", "at_loads");

  /** A thousand times any connection's size, and still far from overflow in the search. */
  private static final Range CAP_KW = Range.of(0, 1e8);

  private static final double LEAST_POWER_FACTOR = 0.1;

  CapacityQuestions read(Field study) {
    Field envelopes = study.get("envelopes").keys(ENVELOPE_KEYS);
    return new CapacityQuestions(
        envelopes.isPresent() ? Optional.of(envelopes(envelopes)) : Optional.empty(),
        hosting(study.get("hosting").keys(HOSTING_KEYS)));
  }

  private EnvelopeQuestion envelopes(Field section) {
    Map<String, ConnectionCaps> byLoad =
        section.get("file").isPresent() ? fromFile(section) : new HashMap<>();
    Field named = section.get("connections");
    // A cap is checked even if no connection comes to use it.
    section.get(EXPORT).number(CAP_KW, 0);
    section.get(IMPORT).number(CAP_KW, 0);
    if (!section.get("file").isPresent() && named.require() && named.oneOrMore().isEmpty()) {
      named.reject("name at least one load, or write \"*\" for all");
    }
    for (Field each : named.oneOrMore()) {
      for (Load load : feeder.loads(each)) {
        byLoad.computeIfAbsent(
            load.name(),
            name ->
                new ConnectionCaps(
                    name, section.get(EXPORT).number(CAP_KW), section.get(IMPORT).number(CAP_KW)));
      }
    }
    return new EnvelopeQuestion(
        feeder.network().loads().stream()
            .map(load -> byLoad.get(load.name()))
            .filter(Objects::nonNull)
            .toList(),
        section.get("rule").choice(EnvelopeQuestion.FairnessRule.EQUAL),
        section.get("safe_for").choice(EnvelopeQuestion.SafeFor.ANY));
  }

  private Map<String, ConnectionCaps> fromFile(Field section) {
    Field file = section.get("file");
    List<Tree.Mapping> rows =
        StudyReader.path(file, folder, mistakes)
            .flatMap(
                path ->
                    mistakes.attempt(() -> Register.read(path, file.place(), COLUMNS, mistakes)))
            .orElse(List.of());
    Map<String, ConnectionCaps> byLoad = new HashMap<>();
    Map<String, Integer> lines = new HashMap<>();
    for (Tree.Mapping cells : rows) {
      Field row = Field.of(cells, "", mistakes);
      Field name =
          NAME_COLUMNS.stream()
              .map(row::get)
              .filter(Field::isPresent)
              .findFirst()
              .orElse(row.get("connection"));
      double exportKw = cap(row, section, EXPORT);
      double importKw = cap(row, section, IMPORT);
      for (Load load : feeder.loads(name)) {
        Integer earlier = lines.put(load.name(), row.place().line());
        if (earlier != null) {
          name.reject("load '" + load.name() + "' already has its caps from line " + earlier);
        }
        byLoad.put(load.name(), new ConnectionCaps(load.name(), exportKw, importKw));
      }
    }
    return byLoad;
  }

  /** An empty cell takes the section's value. */
  private static double cap(Field row, Field section, String key) {
    return (row.get(key).isPresent() || !section.get(key).isPresent() ? row : section)
        .get(key)
        .number(CAP_KW);
  }

  private HostingQuestion hosting(Field section) {
    HostingQuestion standard = HostingQuestion.STANDARD;
    Field factor = section.get("power_factor");
    double powerFactor = factor.number(Range.of(-1, 1), standard.powerFactor());
    if (Math.abs(powerFactor) < LEAST_POWER_FACTOR) {
      factor.reject("must be from " + LEAST_POWER_FACTOR + " to 1, or as much below zero");
    }
    return new HostingQuestion(
        buses(section.get("buses")),
        powerFactor,
        section.get("max_kw").number(Range.above(0, CAP_KW.max()), standard.maxKw()),
        section
            .get("voltage_change_percent")
            .number(Range.above(0, 100), standard.voltageChangePercent()),
        section.get("worsening_pu").number(Range.FRACTION, standard.worseningPu()));
  }

  private List<String> buses(Field named) {
    if (named.isPresent() && named.oneOrMore().isEmpty()) {
      named.reject("name at least one bus, or leave the key out for all");
    }
    Set<String> buses = new LinkedHashSet<>();
    for (Field each : named.oneOrMore()) {
      List<Bus> found = feeder.buses(each);
      List<Bus> supplied =
          found.stream().filter(bus -> !feeder.live().phases(bus).isEmpty()).toList();
      if (supplied.isEmpty() && !found.isEmpty()) {
        each.reject("no phase of bus '" + found.get(0).name() + "' is joined to the source");
      }
      supplied.forEach(bus -> buses.add(bus.name()));
    }
    return List.copyOf(buses);
  }
}
