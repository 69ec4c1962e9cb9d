package org.tercet.internal.job.sweep.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.objective.ObjectiveTerm;

/** Reads a sweep file, or throws {@code BadInput} with all its mistakes. It opens no study. */
public final class SweepReader {
  public static final int MAX_RUNS = 1_000_000;

  /** The result columns that every sweep has, besides those of terms and weights. */
  public static final List<String> RESERVED =
      List.of(
          "run",
          "status",
          "objective",
          "pareto",
          "consistency_ratio",
          "min_voltage_pu",
          "max_voltage_pu",
          "iterations",
          "message");

  static final List<String> KEYS =
      List.of("$schema", "format", "study", "set", "scale", "leave_out", "vary");

  private static final int MAX_AXES = 50;

  private SweepReader() {}

  /** Tells a sweep from a study or a plan, without checking it. */
  public static boolean isSweep(Path file) {
    // A pipe can be read only once.
    return Files.isRegularFile(file)
        && TreeReader.read(file) instanceof Tree.Mapping table
        && (table.get("vary").isPresent()
            || table.get("study").orElse(table) instanceof Tree.Items);
  }

  public static SweepFile read(Path file) {
    Tree tree = TreeReader.read(file);
    if (tree instanceof Tree.Mapping table
        && table.get("study").isEmpty()
        && table.get("vary").isEmpty()
        && (table.get("feeder").isPresent() || table.get("extends").isPresent())) {
      throw new BadInput(
          Place.of(file, 0),
          "this is a study; a sweep file names one under 'study', and what varies under 'vary'");
    }
    Mistakes mistakes = new Mistakes();
    Field sweep = Field.document(tree, KEYS, mistakes);
    Field study = sweep.get("study");
    List<SweepFile.BaseStudy> studies = studies(study, file, mistakes);
    List<Axis> axes = new ArrayList<>();
    if (study.oneOrMore().size() > 1) {
      List<AxisValue> names =
          study.items().stream()
              .map(item -> new AxisValue(AxisValues.label(item), List.of()))
              .toList();
      axes.add(new Axis("study", study.place(), names));
    }
    Field vary = sweep.get("vary");
    if (axes.isEmpty() && vary.require() && vary.oneOrMore().isEmpty()) {
      vary.reject("list at least one thing to vary");
    }
    List<Edit> edits = AxisReader.edits(sweep);
    addAxes(vary, axes, mistakes);
    mistakes.throwIfAny();
    return new SweepFile(file, studies, edits, List.copyOf(axes));
  }

  static String tooMany(double runs) {
    return String.format(
        Locale.ROOT, "this makes %.0f runs or more; the limit is %d", runs, MAX_RUNS);
  }

  private static List<SweepFile.BaseStudy> studies(Field study, Path file, Mistakes mistakes) {
    if (study.require() && study.oneOrMore().isEmpty()) {
      study.reject("name a study file");
    }
    List<SweepFile.BaseStudy> studies = new ArrayList<>();
    for (Field item : study.oneOrMore()) {
      String name = item.text();
      if (!name.isEmpty()) {
        mistakes
            .attempt(() -> FilePaths.resolve(FilePaths.folderOf(file), name, item.place()))
            .ifPresent(path -> studies.add(new SweepFile.BaseStudy(path, item.place())));
      }
    }
    return List.copyOf(studies);
  }

  private static void addAxes(Field vary, List<Axis> axes, Mistakes mistakes) {
    if (vary.oneOrMore().size() > MAX_AXES) {
      vary.reject("more entries than the limit of " + MAX_AXES);
      return;
    }
    for (Field entry : vary.oneOrMore()) {
      AxisReader.read(entry, mistakes)
          .ifPresent(
              axis -> {
                check(axis, axes, entry);
                axes.add(axis);
              });
      double runs =
          axes.stream()
              .mapToDouble(a -> Math.max(1, a.choices().size()))
              .reduce(1, (a, b) -> a * b);
      if (runs > MAX_RUNS) {
        entry.reject(tooMany(runs));
        return;
      }
    }
  }

  private static void check(Axis axis, List<Axis> earlier, Field entry) {
    String name = axis.name().toLowerCase(Locale.ROOT);
    if (RESERVED.contains(name)
        || Arrays.stream(ObjectiveTerm.values())
            .anyMatch(term -> name.matches("(weight_)?" + term.key()))) {
      entry.reject("results have a column '" + name + "' already; give this entry another 'name'");
    }
    for (Axis other : earlier) {
      if (undoes(axis, other)) {
        entry.reject("this replaces what '" + other.name() + "' varies, which then has no effect");
      } else if (other.name().equalsIgnoreCase(name)) {
        entry.reject("two entries are called '" + name + "'; give one another 'name'");
      }
    }
  }

  /** Whether every value of an axis overwrites all the edits of an earlier axis. */
  private static boolean undoes(Axis axis, Axis earlier) {
    if (axis.choices().isEmpty() || earlier.choices().isEmpty()) {
      return false;
    }
    if (axis.choices().get(0).day() > 0) {
      return earlier.choices().get(0).day() > 0;
    }
    List<Edit> before = kinds(earlier.choices().stream().flatMap(c -> c.edits().stream()));
    return !before.isEmpty()
        && before.stream()
            .allMatch(
                old ->
                    axis.choices().stream()
                        .allMatch(c -> c.edits().stream().anyMatch(edit -> replaces(edit, old))));
  }

  /** One edit for each path, since an axis may make a million to the same one. */
  private static List<Edit> kinds(Stream<Edit> edits) {
    Map<String, Edit> byPath = new LinkedHashMap<>();
    edits.forEach(edit -> byPath.putIfAbsent(edit.at().path(), edit));
    return List.copyOf(byPath.values());
  }

  private static boolean replaces(Edit edit, Edit old) {
    if (edit instanceof Edit.Scale || old instanceof Edit.Remove) {
      return false;
    }
    String path = edit.at().path();
    return old.isUnder(path)
        || (path.equalsIgnoreCase("objective.weights") && old.isUnder("objective.ahp"))
        || (edit.isUnder("objective.ahp") && old.isUnder("objective.weights"));
  }
}
