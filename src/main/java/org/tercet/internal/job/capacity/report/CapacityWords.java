package org.tercet.internal.job.capacity.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tercet.internal.job.capacity.StoppingLimit;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.output.ScheduleReport;
import org.tercet.internal.output.summary.PeriodNames;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** What the reports of both jobs say in the same way. */
final class CapacityWords {
  private static final int MOST_STOPS = 5;

  private CapacityWords() {}

  static String kw(double kw) {
    return Text.rounded(kw, kw >= 1e4 ? 6 : 4) + " kW";
  }

  static String stop(StoppingLimit stop) {
    return stop.limit() + " at " + stop.where();
  }

  /** Such as "voltage at 675.b is 1.0566 pu in period 3, against a limit of 1.05 pu". */
  static String broken(LimitValue reading, StudyModel study) {
    String unit = reading.limit().unit().equals("%") ? "%" : " " + reading.limit().unit();
    return "%s at %s is %s in %s, which is %s %s the limit of %s"
        .formatted(
            reading.limit().quantity().toLowerCase(Locale.ROOT),
            reading.where(),
            Text.rounded(reading.value(), 6) + unit,
            PeriodNames.of(study).one(reading.period()),
            Text.rounded(reading.excess(), 3) + unit,
            reading.limit() == LimitKind.MIN_VOLTAGE ? "below" : "above",
            Text.rounded(reading.bound(), 6) + unit);
  }

  /** The worst reading of each kind of limit, in one sentence. */
  static String worstOfEachKind(List<LimitValue> readings, StudyModel study) {
    Map<LimitKind, LimitValue> worst = new EnumMap<>(LimitKind.class);
    readings.forEach(
        reading ->
            worst.merge(
                reading.limit(),
                reading,
                (old, next) -> next.excess() > old.excess() ? next : old));
    return "At worst, "
        + worst.values().stream()
            .map(reading -> broken(reading, study))
            .collect(Collectors.joining("; "))
        + ".";
  }

  static String periods(List<LimitValue> readings, StudyModel study) {
    return PeriodNames.of(study)
        .all(readings.stream().map(LimitValue::period).distinct().sorted().toList());
  }

  /** How often each text occurs, the most frequent first. */
  static List<Map.Entry<String, Long>> counted(Stream<String> texts) {
    return texts
        .collect(Collectors.groupingBy(text -> text, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .toList();
  }

  /** A paragraph on the most frequent of some texts. */
  static String mostFrequent(String heading, String unit, Stream<String> texts) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of(heading, unit)));
    counted(texts).stream()
        .limit(MOST_STOPS)
        .forEach(each -> rows.add(List.of(each.getKey(), each.getValue().toString())));
    return "\n" + Text.table(rows);
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  static Map<String, Object> json(LimitValue reading) {
    return ScheduleReport.violation(
        reading.period(), reading.limit().key(), reading.where(), reading.value(), reading.bound());
  }

  static Map<String, Double> seconds(double readSeconds, double solveSeconds) {
    return new TreeMap<>(Map.of("read", readSeconds, "solve", solveSeconds));
  }
}
