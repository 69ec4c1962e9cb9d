package org.tercet.internal.job.planning.operation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.job.planning.scenario.Year;

/** A year in the exact power flow, as far as time allowed. */
public record Survey(Year year, List<Played> days) {
  /** One day, and how it was operated. */
  public record Played(
      int day,
      DeviceSchedule schedule,
      List<SurveyedPeriod> periods,
      List<BusViolation> violations) {}

  /** One period, with the voltages that customers see. */
  public record SurveyedPeriod(double lowestPu, double highestPu, double importKw) {}

  /** How often and how badly one bus breaks one limit. */
  public record Trouble(BusViolation worst, double hours) {}

  public boolean isComplete() {
    return days.size() == year.days();
  }

  public double hoursChecked() {
    return 24.0 * days.size();
  }

  public double hoursViolated() {
    return days.stream().mapToDouble(this::hoursViolated).sum();
  }

  public double hoursViolated(Played day) {
    return hours(day.violations().stream().map(BusViolation::period).distinct().count());
  }

  public List<SurveyedPeriod> periods() {
    return days.stream().flatMap(day -> day.periods().stream()).toList();
  }

  public double[] importKw() {
    return periods().stream().mapToDouble(SurveyedPeriod::importKw).toArray();
  }

  /** The worst first. */
  public List<Trouble> troubles() {
    Map<List<Object>, List<BusViolation>> byPlace = new LinkedHashMap<>();
    violations()
        .forEach(
            violation ->
                byPlace
                    .computeIfAbsent(
                        List.of(violation.bus(), violation.reading().limit()),
                        key -> new ArrayList<>())
                    .add(violation));
    return byPlace.values().stream()
        .map(all -> new Trouble(all.get(0), hours(all.size())))
        .toList();
  }

  /** The days with a violation, the worst first. */
  public List<Integer> failingDays() {
    return violations().map(this::dayOf).distinct().toList();
  }

  /** The day on which each bus is at its worst, the worst first. */
  public List<Integer> worstDays() {
    return troubles().stream().map(trouble -> dayOf(trouble.worst())).distinct().toList();
  }

  public int dayOf(BusViolation violation) {
    return violation.period() / year.periodsADay();
  }

  private Stream<BusViolation> violations() {
    return days.stream().flatMap(day -> day.violations().stream()).sorted(BusViolation.WORST_FIRST);
  }

  private double hours(long periods) {
    return 24.0 * periods / year.periodsADay();
  }
}
