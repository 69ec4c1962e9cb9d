package org.tercet.internal.output.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.result.Result;
import org.tercet.internal.result.SwitchPosition;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** Counts the steps that every regulator and capacitor moves, whoever moves it. */
public final class Operations {
  private static final int MOST_NAMED = 12;

  /**
   * The operations of one device.
   *
   * @param scheduled whether the study lists it, rather than leaving it to its own control
   */
  public record Counter(String kind, String device, boolean scheduled, long steps) {}

  private final Set<String> listed = new HashSet<>();
  private List<SwitchPosition> last;
  private final double[] steps;

  /** Counts from the positions before the first period. */
  public Operations(StudyModel study) {
    for (SwitchedDevice device : study.switched()) {
      device.transformers().forEach(name -> listed.add("regulator " + name));
      device.capacitors().forEach(name -> listed.add("capacitor " + name));
      if (device.movesSource()) {
        listed.add("regulator " + device.name());
      }
    }
    last = SwitchPosition.initial(study);
    steps = new double[last.size()];
  }

  public static Operations of(Result result) {
    return new Operations(result.study()).add(result);
  }

  /** Goes on through the periods of a result. */
  public Operations add(Result result) {
    for (int t = 0; t < result.study().periods(); t++) {
      List<SwitchPosition> now = SwitchPosition.of(result, t);
      for (int i = 0; i < steps.length; i++) {
        steps[i] += Math.abs(now.get(i).steps() - last.get(i).steps());
      }
      last = now;
    }
    return this;
  }

  public List<Counter> counters() {
    List<Counter> counters = new ArrayList<>();
    for (int i = 0; i < steps.length; i++) {
      SwitchPosition of = last.get(i);
      counters.add(
          new Counter(
              of.kind(),
              of.device(),
              listed.contains(of.kind() + " " + of.device()),
              Math.round(steps[i])));
    }
    return counters;
  }

  /** What the local controls did, the busiest first; empty if they moved nothing. */
  public Optional<String> ofLocalControls() {
    List<Counter> moved =
        counters().stream()
            .filter(each -> !each.scheduled() && each.steps() > 0)
            .sorted(Comparator.comparingLong(each -> -each.steps()))
            .toList();
    String named =
        moved.stream()
            .limit(MOST_NAMED)
            .map(each -> each.device() + " " + each.steps())
            .collect(Collectors.joining(", "));
    String more =
        moved.size() > MOST_NAMED
            ? ", and " + Text.count(moved.size() - MOST_NAMED, "more device")
            : "";
    return moved.isEmpty()
        ? Optional.empty()
        : Optional.of("steps moved by local controls: " + named + more);
  }

  /** As {@code operations} in {@code summary.json} holds them. */
  public List<Map<String, Object>> summary() {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Counter counter : counters()) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("kind", counter.kind());
      row.put("device", counter.device());
      row.put("scheduled", counter.scheduled());
      row.put("steps", counter.steps());
      rows.add(row);
    }
    return rows;
  }
}
