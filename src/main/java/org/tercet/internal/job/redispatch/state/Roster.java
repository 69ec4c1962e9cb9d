package org.tercet.internal.job.redispatch.state;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.job.redispatch.horizon.StepDevice;
import org.tercet.internal.study.StudyModel;

/**
 * Where a state file keeps each device of a study, which may have gained or lost some since.
 *
 * @param devices by device of the study, its index in the file; -1 for a new one
 * @param stepDevices the same for regulators and capacitors
 * @param changes sentences that say which were added and removed
 */
record Roster(int[] devices, int[] stepDevices, List<String> changes) {

  static Roster unchanged(StudyModel study, List<StepDevice> stepDevices) {
    return new Roster(
        IntStream.range(0, study.devices().size()).toArray(),
        IntStream.range(0, stepDevices.size()).toArray(),
        List.of());
  }

  /** What a state file holds for {@link #match}. */
  static Map<String, Object> json(StudyModel study, List<StepDevice> stepDevices) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("without_devices", StudyFingerprint.withoutDevices(study));
    json.put(
        "devices",
        study.devices().stream()
            .map(device -> List.of(device.name(), StudyFingerprint.ofDevice(study, device)))
            .toList());
    json.put(
        "step_devices",
        stepDevices.stream()
            .map(each -> List.of(each.name(), each.min() + " to " + each.max()))
            .toList());
    return json;
  }

  /**
   * A regulator or capacitor keeps its position whether or not the study lists it, unless its steps
   * are counted otherwise now.
   *
   * @param refusal makes the error from its cause, if the studies differ in more than which devices
   *     they have
   */
  static Roster match(
      Field saved,
      StudyModel study,
      List<StepDevice> stepDevices,
      Function<String, BadInput> refusal) {
    if (!saved.get("without_devices").is(StudyFingerprint.withoutDevices(study))) {
      throw refusal.apply("the study has changed");
    }
    List<List<Field>> rows = saved.get("devices").items().stream().map(Field::items).toList();
    Map<String, Integer> left = new LinkedHashMap<>();
    rows.forEach(row -> left.put(row.get(0).text(), left.size()));
    List<String> added = new ArrayList<>();
    int[] devices = new int[study.devices().size()];
    for (int d = 0; d < devices.length; d++) {
      Device device = study.devices().get(d);
      devices[d] = Objects.requireNonNullElse(left.remove(device.name()), -1);
      if (devices[d] < 0) {
        added.add(device.name());
      } else if (!rows.get(devices[d]).get(1).is(StudyFingerprint.ofDevice(study, device))) {
        throw refusal.apply(device.name() + " has changed in the study");
      }
    }
    List<List<String>> savedSteps =
        saved.get("step_devices").items().stream()
            .map(row -> row.items().stream().map(Field::text).toList())
            .toList();
    int[] steps =
        stepDevices.stream()
            .mapToInt(
                each -> savedSteps.indexOf(List.of(each.name(), each.min() + " to " + each.max())))
            .toArray();
    return new Roster(devices, steps, List.of(change(added, List.copyOf(left.keySet()))));
  }

  private static String change(List<String> added, List<String> removed) {
    return "the state was saved for other devices, and is carried over"
        + (added.isEmpty() ? "" : "; added, as the study starts them: " + String.join(", ", added))
        + (removed.isEmpty() ? "" : "; removed: " + String.join(", ", removed));
  }
}
