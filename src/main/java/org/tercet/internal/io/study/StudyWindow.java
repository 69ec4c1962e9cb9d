package org.tercet.internal.io.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.profile.ProfileFiles;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.StudyClock;
import org.tercet.internal.time.TimeSeries;

/** Cuts a study, as a tree, down to some of its periods. */
public final class StudyWindow {
  private final int first;
  private final int count;
  private final Set<String> words = new TreeSet<>();

  private StudyWindow(int first, int count) {
    this.first = first;
    this.count = count;
  }

  /**
   * The same study over {@code count} periods from {@code first}, with its profiles written in.
   *
   * @param study what the tree reads as
   */
  public static Tree.Mapping of(Tree.Mapping tree, StudyModel study, int first, int count) {
    StudyWindow window = new StudyWindow(first, count);
    Tree.Mapping cut = (Tree.Mapping) window.cut(tree.without("limits").without("profiles"));
    Mistakes mistakes = new Mistakes();
    SeriesReader whole =
        new ProfileFiles()
            .seriesOf(
                Field.of(tree, "", mistakes),
                window.words,
                name -> StudyReader.path(name, Path.of(""), mistakes),
                mistakes);
    Map<String, Object> columns = new LinkedHashMap<>();
    for (String word : window.words) {
      if (whole.hasColumn(word)) {
        TimeSeries column = whole.column(word, study.place(), Range.ANY);
        columns.put(
            column.column().orElse(word),
            Arrays.copyOfRange(column.toArray(first + count), first, first + count));
      }
    }
    mistakes.throwIfAny();
    cut = cut.with("periods", count);
    if (cut.get("step_minutes").isEmpty() && study.stepHours() != 1) {
      cut = cut.with("step_minutes", Numbers.text(60 * study.stepHours()));
    }
    if (study.clock().isPresent()) {
      StudyClock clock = study.clock().get();
      cut = cut.with("start", clock.stamp(first));
      cut =
          clock.kind() == StudyClock.ClockKind.ZONED_DATES
              ? cut.with("time_zone", clock.zoneName())
              : cut;
    }
    if (study.clock().isEmpty() || tree.get("start_hour").isPresent()) {
      cut = cut.with("start_hour", study.endHours().at(first) - study.stepHours());
    }
    cut = tree.get("limits").isPresent() ? cut.with("limits", tree.get("limits").get()) : cut;
    return columns.isEmpty() ? cut : cut.with("profiles", columns);
  }

  /** Shortens the series that are lists, and notes the columns that the others name. */
  private Tree cut(Tree tree) {
    if (tree instanceof Tree.Items list) {
      return new Tree.Items(list.place(), list.items().stream().map(this::cut).toList());
    }
    if (!(tree instanceof Tree.Mapping table)) {
      return tree;
    }
    List<Tree.Entry> entries = new ArrayList<>();
    for (Tree.Entry entry : table.entries()) {
      Tree value = cut(entry.value());
      if (DeviceKinds.STANDARD.seriesKeys().contains(entry.key().toLowerCase(Locale.ROOT))) {
        if (value instanceof Tree.Scalar name
            && (entry.key().equalsIgnoreCase("column")
                || Double.isNaN(Numbers.parse(name.text())))) {
          words.add(name.text().strip());
        }
        value = slice(value);
      }
      entries.add(new Tree.Entry(entry.place(), entry.key(), value));
    }
    return new Tree.Mapping(table.place(), entries);
  }

  private Tree slice(Tree series) {
    return series instanceof Tree.Items list && list.items().size() >= first + count
        ? new Tree.Items(list.place(), list.items().subList(first, first + count))
        : series;
  }
}
