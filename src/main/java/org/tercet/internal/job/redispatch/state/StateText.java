package org.tercet.internal.job.redispatch.state;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.job.redispatch.horizon.LoopState;
import org.tercet.internal.job.redispatch.horizon.StepDevice;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.ScheduleReport;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Json;

/**
 * A loop's state as JSON, to the last bit of every number, with its study's fingerprint and a
 * checksum.
 */
public final class StateText {
  private static final int FORMAT = 1;
  private static final String CHECKSUM = ",\n\"checksum\": ";
  private static final String ADVICE = "; it is left as it is. Remove it to start afresh";

  private final StudyModel study;
  private final List<StepDevice> stepDevices;
  private final String fingerprint;
  private final Map<String, Object> roster;

  /** A state as it was read, with sentences on how the study's devices have changed since. */
  public record Saved(LoopState state, List<String> changes) {}

  StateText(StudyModel study) {
    this.study = study;
    stepDevices = StepDevice.all(study);
    fingerprint = StudyFingerprint.of(study);
    roster = Roster.json(study, stepDevices);
  }

  String format(LoopState state) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("study", fingerprint);
    json.put("roster", roster);
    json.put("weights", ScheduleReport.byKey(state.objective().weights()));
    json.put("line", state.line());
    json.putAll(PlanText.json(study, state.plan()));
    json.put(
        "jumps",
        state.jumps().stream()
            .map(jump -> List.of(jump.period() + 1, PlanText.json(study, jump.before())))
            .toList());
    String text = Json.exact(json);
    String body = text.substring(0, text.lastIndexOf("\n}"));
    return body + CHECKSUM + Json.line(checksum(body)) + "\n}\n";
  }

  private static String checksum(String body) {
    return new Fingerprint().add(body).checksum();
  }

  /** Refuses text that is damaged, newer, or of another study. */
  Saved parse(String text, Place place) {
    Mistakes mistakes = new Mistakes();
    BadInput damaged =
        new BadInput(place, "this is not a redispatch state, or it is damaged" + ADVICE);
    Tree tree =
        new Mistakes()
            .attempt(() -> TreeReader.parseJson(text, place.file()))
            .orElseThrow(() -> damaged);
    Field root = Field.of(tree, "", mistakes);
    if (root.get("format").asNumber() > FORMAT) {
      throw new BadInput(
          place,
          "format "
              + root.get("format").text()
              + " needs a newer Tercet; this one reads format "
              + FORMAT);
    }
    int end = text.lastIndexOf(CHECKSUM);
    if (end < 0 || !root.get("checksum").is(checksum(text.substring(0, end)))) {
      throw damaged;
    }
    Roster saved =
        root.get("study").is(fingerprint)
            ? Roster.unchanged(study, stepDevices)
            : Roster.match(
                root.get("roster"),
                study,
                stepDevices,
                cause ->
                    new BadInput(
                        place, "this state belongs to another study, or " + cause + ADVICE));
    Map<ObjectiveTerm, Double> weights = new EnumMap<>(ObjectiveTerm.class);
    for (ObjectiveTerm term : ObjectiveTerm.values()) {
      weights.put(term, root.get("weights").get(term.key()).asNumber());
    }
    PlanText plans = new PlanText(study, stepDevices, saved);
    List<LoopState.Jump> jumps =
        root.get("jumps").items().stream()
            .map(Field::items)
            .map(
                jump ->
                    new LoopState.Jump(plans.read(jump.get(1)), (int) jump.get(0).asNumber() - 1))
            .toList();
    // With other devices, the last line has another answer, and is no repeat.
    String line =
        saved.changes().isEmpty()
            ? root.get("line").tree().map(own -> ((Tree.Scalar) own).text()).orElse("")
            : "{}";
    LoopState state = new LoopState(Objective.of(weights), plans.read(root), line, jumps);
    mistakes.throwIfAny();
    return new Saved(state, saved.changes());
  }
}
