package org.tercet.internal.job.planning.scenario;

import java.time.LocalDate;
import java.time.MonthDay;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.TimeSeries;

/** A study cut into days. A horizon that is no calendar year stands for one all the same. */
public record Year(StudyModel study) {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH);

  public int periodsADay() {
    return (int) Math.round(24 / study.stepHours());
  }

  public int days() {
    return study.periods() / periodsADay();
  }

  public boolean isCalendarYear() {
    return days() == 365 || days() == 366;
  }

  /** How many days of a year each day of the study stands for. */
  public double dayWeight() {
    return isCalendarYear() ? 1 : 365.0 / days();
  }

  public MonthDay date(int day) {
    return MonthDay.from(LocalDate.of(days() == 366 ? 2024 : 2025, 1, 1).plusDays(day));
  }

  /** Such as "day 7 (7 January)". */
  public String name(int day) {
    return "day " + (day + 1) + (isCalendarYear() ? " (" + DATE.format(date(day)) + ")" : "");
  }

  public Day critical(int day) {
    return new Day(name(day), true, dayWeight(), List.of(day));
  }

  public StudyModel day(int day) {
    return study.window(day * periodsADay(), periodsADay());
  }

  /** The day whose every series is the mean over some days. */
  public StudyModel mean(List<Integer> days) {
    int periods = periodsADay();
    return study.mapSeries(
        periods,
        series -> {
          List<Integer> over = series.equals(study.endHours()) ? days.subList(0, 1) : days;
          double[] means = new double[periods];
          Arrays.setAll(
              means,
              t ->
                  over.stream()
                      .mapToDouble(day -> series.at(day * periods + t))
                      .average()
                      .orElse(0));
          return TimeSeries.of(means);
        });
  }
}
