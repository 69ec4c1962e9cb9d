package org.tercet.internal.job.redispatch.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.job.redispatch.RepeatedPeriod;
import org.tercet.internal.job.redispatch.line.Lines;
import org.tercet.internal.job.redispatch.tick.Answer;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.output.ScheduleReport;
import org.tercet.internal.result.LegSetpoint;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Json;

/** The lines of JSON that answer a tick, without their line ends. */
public final class AnswerLines {
  /** A message may quote its line, which may be huge. */
  private static final int MOST_MESSAGE_CHARS = 2000;

  private AnswerLines() {}

  public static String of(Answer answer) {
    Map<String, Object> json = plan(answer);
    json.put("millis", Math.rint(1000 * answer.millis()) / 1000);
    return Json.line(json);
  }

  public static String error(BadInput refused) {
    return Json.line(
        error(refused.mistakes().stream().map(Mistake::cause).collect(Collectors.joining("; "))));
  }

  /** An error that carries the answer which stands. */
  public static String repeat(RepeatedPeriod repeated) {
    Map<String, Object> json = error(String.valueOf(repeated.getMessage()));
    json.put("previous", plan(repeated.standing()));
    return Json.line(json);
  }

  private static Map<String, Object> error(String message) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("status", "error");
    json.put("message", Lines.shortened(message, MOST_MESSAGE_CHARS));
    return json;
  }

  private static Map<String, Object> plan(Answer answer) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("period", answer.period() + 1);
    answer.window().clock().ifPresent(clock -> json.put("time", clock.stamp(0)));
    json.put("status", answer.verdict().key());
    json.put("objective", answer.objective());
    json.put("setpoints", setpoints(answer, 0).stream().map(AnswerLines::json).toList());
    json.put("positions", answer.positions().get(0));
    json.put("violations", json(answer.violations(), answer.window(), answer.period()));
    json.put("notes", answer.notes());
    json.put(
        "ignored",
        answer.ignored().stream()
            .map(field -> new TreeMap<>(Map.of("field", field.field(), "reason", field.reason())))
            .toList());
    return json;
  }

  /** Those of one period of a plan, numbered as in the whole study. */
  public static List<LegSetpoint> setpoints(Answer answer, int index) {
    DeviceSchedule untilThen =
        new DeviceSchedule(answer.schedule().periods().subList(0, index + 1));
    return LegSetpoint.all(answer.window(), untilThen).get(index).stream()
        .map(
            at ->
                new LegSetpoint(
                    answer.period() + index,
                    at.device(),
                    at.phase(),
                    at.kw(),
                    at.kvar(),
                    at.on(),
                    at.energyKwh()))
        .toList();
  }

  private static Map<String, Object> json(LegSetpoint point) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("device", point.device());
    json.put("phase", point.phase());
    json.put("kw", point.kw());
    json.put("kvar", point.kvar());
    json.put("on", point.on());
    point.energyKwh().ifPresent(kwh -> json.put("energy_kwh", kwh));
    return json;
  }

  /** Those of a study that starts in period {@code first}. */
  static List<Map<String, Object>> json(List<BrokenLimit> violations, StudyModel study, int first) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (BrokenLimit at : violations) {
      Map<String, Object> row =
          ScheduleReport.violation(at.period(), at.limit(), at.where(), at.value(), at.bound());
      study
          .clock()
          .ifPresent(clock -> row.put("time", clock.stamp(Math.max(0, at.period() - first))));
      rows.add(row);
    }
    return rows;
  }
}
