package org.tercet.internal.job.sweep.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tercet.internal.input.Place;
import org.tercet.internal.text.Text;

/**
 * A sweep as written. Its runs are all combinations of a value from each axis. They count from 0
 * here, and the last axis changes fastest.
 *
 * @param studies if there are several, the first axis picks among them
 * @param edits made in every run, before those of the axes
 */
public record SweepFile(Path file, List<BaseStudy> studies, List<Edit> edits, List<Axis> axes) {
  /** A study file, and the line that names it. */
  public record BaseStudy(Path file, Place namedAt) {}

  public int runs() {
    return axes.stream().mapToInt(axis -> axis.choices().size()).reduce(1, Math::multiplyExact);
  }

  /** A run's value on each axis. */
  public List<AxisValue> choices(int run) {
    List<AxisValue> choices = new ArrayList<>();
    int stride = runs();
    for (Axis axis : axes) {
      stride /= axis.choices().size();
      choices.add(axis.choices().get(run / stride % axis.choices().size()));
    }
    return choices;
  }

  /** How many runs there are and what varies among them, for people to read. */
  public String describe() {
    StringBuilder text = new StringBuilder("A sweep of " + Text.count(runs(), "run") + ".\n");
    for (Axis axis : axes) {
      List<AxisValue> choices = axis.choices();
      text.append("  " + axis.name() + ": " + Text.count(choices.size(), "value") + ", from ");
      text.append(choices.get(0).label() + " to " + choices.get(choices.size() - 1).label() + "\n");
    }
    return text.toString();
  }

  public Variant variant(int run) {
    List<Edit> all = new ArrayList<>(edits);
    int day = 0;
    for (AxisValue choice : choices(run)) {
      all.addAll(choice.edits());
      day = Math.max(day, choice.day());
    }
    // Removals come last, so that one axis may change a device that another leaves out.
    all.sort(Comparator.comparing(edit -> edit instanceof Edit.Remove));
    BaseStudy base = studies.get(run / (runs() / studies.size()));
    return new Variant(
        new Variant.AxisSetting(base, all.stream().filter(edit -> !edit.isWeighting()).toList()),
        all.stream().filter(Edit::isWeighting).toList(),
        day);
  }
}
