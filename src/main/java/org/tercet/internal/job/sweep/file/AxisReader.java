package org.tercet.internal.job.sweep.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreePath;

/** Reads one entry of {@code vary}. */
final class AxisReader {
  /** The key that names each kind of axis, with the others that it takes besides {@code name}. */
  static final Map<String, List<String>> KINDS =
      Map.of(
          "set", List.of("values"),
          "scale", List.of("values"),
          "leave_out", List.of(),
          "cases", List.of(),
          "days", List.of(),
          "judgement", List.of("values"),
          "payoff", List.of("with_study"),
          "weight_grid", List.of("steps"),
          "weight_samples", List.of("count", "seed"));

  static final List<String> CASE = List.of("name", "set", "scale", "leave_out");

  private static final Range FACTOR = Range.of(-1e9, 1e9);
  private static final int MAX_DAY = 200_000;

  private AxisReader() {}

  static Optional<Axis> read(Field axis, Mistakes mistakes) {
    List<String> names = KINDS.keySet().stream().sorted().toList();
    List<String> kinds = names.stream().filter(kind -> axis.get(kind).isPresent()).toList();
    if (kinds.size() != 1) {
      String hint =
          axis.entries().stream()
              .map(entry -> Spelling.hint(entry.key(), names))
              .filter(any -> kinds.isEmpty() && !any.isEmpty())
              .findFirst()
              .orElse("");
      axis.reject("each entry needs exactly one of " + String.join(", ", names) + hint);
      return Optional.empty();
    }
    String kind = kinds.get(0);
    List<String> keys = new ArrayList<>(List.of(kind, "name"));
    keys.addAll(KINDS.getOrDefault(kind, List.of()));
    Field field = axis.keys(keys).get(kind);
    List<AxisValue> choices =
        switch (kind) {
          case "set" -> each(field, axis, mistakes, AxisReader::assign);
          case "scale" -> each(field, axis, mistakes, AxisReader::scale);
          case "leave_out" -> listed(field).stream().map(AxisReader::omission).toList();
          case "cases" -> listed(field).stream().map(AxisReader::namedCase).toList();
          case "days" -> AxisValues.read(field, mistakes).stream().map(AxisReader::day).toList();
          case "judgement" -> WeightAxes.judgement(axis, mistakes);
          case "payoff" -> WeightAxes.payoff(axis);
          case "weight_grid" -> WeightAxes.grid(axis);
          default -> WeightAxes.samples(axis);
        };
    return Optional.of(new Axis(axis.get("name").text(name(kind, field)), axis.place(), choices));
  }

  /** The edits under the keys {@code set}, {@code scale} and {@code leave_out} of a table. */
  static List<Edit> edits(Field table) {
    List<Edit> edits = new ArrayList<>();
    for (Field entry : table.get("set").entries()) {
      edits.add(assign(new TreePath(entry.key().strip(), entry.place()), entry));
    }
    for (Field entry : table.get("scale").entries()) {
      edits.add(scale(new TreePath(entry.key().strip(), entry.place()), entry));
    }
    edits.addAll(removals(table.get("leave_out")));
    return edits;
  }

  private static String name(String kind, Field field) {
    List<String> words = field.oneOrMore().stream().map(AxisValues::label).toList();
    return switch (kind) {
      case "set" -> String.join(" ", words);
      case "scale" -> String.join(" ", words) + "_times";
      case "leave_out" -> "left_out";
      case "cases" -> "case";
      case "days" -> "day";
      case "judgement" -> String.join("_vs_", words);
      case "payoff" -> "minimised";
      default -> Axis.WEIGHTS;
    };
  }

  private interface EditMaker {
    Edit at(TreePath path, Field value);
  }

  private static List<AxisValue> each(
      Field paths, Field axis, Mistakes mistakes, EditMaker editor) {
    List<TreePath> targets = listed(paths).stream().map(AxisReader::path).toList();
    return AxisValues.read(axis.get("values"), mistakes).stream()
        .map(
            value ->
                new AxisValue(
                    AxisValues.label(value),
                    targets.stream().map(at -> editor.at(at, value)).toList()))
        .toList();
  }

  private static Edit assign(TreePath at, Field value) {
    Edit edit = new Edit.Assign(at, value.tree().orElse(new Tree.Null(value.place())));
    if (edit.isUnder("extends")) {
      value.reject("'extends' cannot be set; list several files under 'study'");
    }
    return edit;
  }

  private static Edit scale(TreePath at, Field factor) {
    return new Edit.Scale(at, factor.number(FACTOR));
  }

  private static AxisValue omission(Field paths) {
    List<Edit> edits = paths.is("nothing") || paths.is("none") ? List.of() : removals(paths);
    List<String> names = edits.stream().map(edit -> edit.at().path()).toList();
    return new AxisValue(names.isEmpty() ? "nothing" : String.join(" ", names), edits);
  }

  private static List<Edit> removals(Field paths) {
    return paths.oneOrMore().stream().<Edit>map(item -> new Edit.Remove(path(item))).toList();
  }

  private static AxisValue namedCase(Field item) {
    return new AxisValue(item.keys(CASE).get("name").text(), edits(item));
  }

  private static AxisValue day(Field value) {
    value.require();
    int day = value.integer(1, MAX_DAY, 1);
    return new AxisValue(Integer.toString(day), List.of(), day);
  }

  private static TreePath path(Field field) {
    return new TreePath(field.text(), field.place());
  }

  private static List<Field> listed(Field field) {
    if (field.oneOrMore().isEmpty()) {
      field.reject("list at least one");
    }
    return field.oneOrMore();
  }
}
