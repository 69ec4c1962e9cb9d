package org.tercet.internal.job.converter.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.job.converter.ComplexPower;
import org.tercet.internal.job.converter.ConverterScenario;
import org.tercet.internal.job.converter.ConverterScenario.SetpointStep;

/** Turns one battery's rows of a result folder's {@code setpoints.csv} into a step a period. */
final class ScheduleReader {
  private static final List<String> COLUMNS =
      List.of("period", "device", "phase", "kw", "kvar", "energy_kwh");

  private record SetpointRow(String phase, ComplexPower power, double energyKwh) {}

  private final Field schedule;
  private final Path file;
  private final Map<Integer, List<SetpointRow>> periods = new TreeMap<>();
  private final Set<String> batteries = new LinkedHashSet<>();

  private ScheduleReader(Field schedule, Path file) {
    this.schedule = schedule;
    this.file = file;
  }

  static Setpoints read(
      Field schedule, Path from, ConverterScenario.BatteryPack battery, Mistakes mistakes) {
    schedule.keys(List.of("results", "device", "hold_ms", "first_period", "last_period"));
    Field results = schedule.get("results");
    String written = results.text();
    String device = schedule.get("device").text();
    if (written.isEmpty() || device.isEmpty()) {
      return Setpoints.NONE;
    }
    return mistakes
        .attempt(
            () -> {
              Path path = FilePaths.resolve(FilePaths.folderOf(from), written, results.place());
              Path file = Files.isRegularFile(path) ? path : path.resolve("setpoints.csv");
              ScheduleReader reader = new ScheduleReader(schedule, file);
              reader.parse(TextFile.read(file, results.place()), device);
              return reader.steps(device, battery);
            })
        .orElse(Setpoints.NONE);
  }

  private void parse(String text, String device) {
    int line = 0;
    try (CSVParser parser = CSVParser.parse(text, CSVFormat.DEFAULT)) {
      List<String> header = List.of();
      for (CSVRecord record : parser) {
        line = (int) parser.getCurrentLineNumber();
        Place place = Place.of(file, line);
        List<String> cells = record.stream().map(String::strip).toList();
        if (header.isEmpty()) {
          header = cells;
          if (!header.containsAll(COLUMNS)) {
            throw new BadInput(
                place, "expected the columns that solve writes: " + String.join(",", COLUMNS));
          }
        } else if (cells.size() != header.size()) {
          throw new BadInput(place, "expected " + header.size() + " cells, found " + cells.size());
        } else {
          take(COLUMNS.stream().map(header::indexOf).map(cells::get).toList(), device, place);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInput(Place.of(file, line + 1), "a quoted cell is not closed properly");
    }
  }

  /** Keeps a row, given in the order of {@link #COLUMNS}, if it is the wanted battery's. */
  private void take(List<String> cells, String device, Place place) {
    String name = cells.get(1);
    if (cells.get(5).isEmpty()) {
      return;
    }
    batteries.add(name);
    // Result files put an apostrophe before a name that a spreadsheet would take for a formula.
    if (name.equalsIgnoreCase(device) || name.equalsIgnoreCase("'" + device)) {
      double period = number(cells, 0, place);
      if (period < 1 || period != Math.rint(period)) {
        throw new BadInput(place, "period: expected a whole number from 1");
      }
      List<SetpointRow> rows = periods.computeIfAbsent((int) period, key -> new ArrayList<>());
      if (rows.stream().anyMatch(row -> row.phase().equals(cells.get(2)))) {
        throw new BadInput(place, "this period and phase of " + name + " are given twice");
      }
      ComplexPower power = new ComplexPower(number(cells, 3, place), number(cells, 4, place));
      rows.add(new SetpointRow(cells.get(2), power, number(cells, 5, place)));
    }
  }

  private static double number(List<String> cells, int column, Place place) {
    double value = Numbers.parse(cells.get(column));
    if (!(Math.abs(value) < 1e9)) {
      throw new BadInput(
          place, COLUMNS.get(column) + ": expected a number, found '" + cells.get(column) + "'");
    }
    return value;
  }

  private Setpoints steps(String device, ConverterScenario.BatteryPack battery) {
    if (periods.isEmpty()) {
      String hint =
          batteries.isEmpty() ? "" : Spelling.hintOrChoices(device, List.copyOf(batteries));
      schedule.get("device").reject(file + " has no battery '" + device + "'" + hint);
      return Setpoints.NONE;
    }
    List<List<SetpointRow>> rows = List.copyOf(periods.values());
    int phases = rows.stream().mapToInt(List::size).max().orElseThrow();
    for (int period = 1; period <= rows.size(); period++) {
      if (periods.getOrDefault(period, List.of()).size() < phases) {
        throw new BadInput(Place.of(file, 0), "period " + period + " lacks rows of " + device);
      }
    }
    int first = schedule.get("first_period").integer(1, rows.size(), 1);
    int last = schedule.get("last_period").integer(first, rows.size(), rows.size());
    double holdMs =
        schedule.get("hold_ms").number(ConverterFile.MILLISECONDS, ConverterFile.DEFAULT_HOLD_MS);
    double mostKwh = rows.stream().mapToDouble(ScheduleReader::energyKwh).max().orElseThrow();
    if (mostKwh > battery.capacityKwh() * (1 + 1e-6)) {
      schedule
          .get("device")
          .reject("holds up to " + Numbers.text(mostKwh) + " kWh, more than battery.capacity_kwh");
    }
    warnOfUnbalance(rows.subList(first - 1, last));

    List<SetpointStep> steps = new ArrayList<>();
    for (int index = first - 1; index < last; index++) {
      OptionalDouble soc =
          index == 0
              ? OptionalDouble.empty()
              : OptionalDouble.of(energyKwh(rows.get(index - 1)) / battery.capacityKwh());
      steps.add(new SetpointStep(steps.size() * holdMs, total(rows.get(index)), soc));
    }
    return new Setpoints(steps, steps.size() * holdMs, Optional.of(file));
  }

  private void warnOfUnbalance(List<List<SetpointRow>> rows) {
    double widestKva = 0;
    for (List<SetpointRow> phases : rows) {
      for (SetpointRow row : phases) {
        widestKva = Math.max(widestKva, row.power().minus(phases.get(0).power()).kva());
      }
    }
    if (rows.get(0).size() != 3 || widestKva > 1e-3) {
      schedule
          .get("device")
          .warn(
              "its power is not the same on three phases; the converter model is balanced, and"
                  + " follows the total over the phases");
    }
  }

  private static ComplexPower total(List<SetpointRow> rows) {
    return new ComplexPower(
        rows.stream().mapToDouble(row -> row.power().kw()).sum(),
        rows.stream().mapToDouble(row -> row.power().kvar()).sum());
  }

  private static double energyKwh(List<SetpointRow> rows) {
    return rows.stream().mapToDouble(SetpointRow::energyKwh).sum();
  }
}
