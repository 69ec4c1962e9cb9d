package org.tercet.planning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tercet.result.Schedule;

/** A year in the exact power flow, as far as time allowed. */
public record Survey(Year year, List<Played> days) {
  /** One day, and how it was operated. */
  public record Played(int day, Schedule schedule, List<Period> periods, List<Breach> breaches) {}

  /** One period, with the voltages that customers see. */
  public record Period(double lowestPu, double highestPu, double importKw) {}

  /** How often and how badly one bus breaks one limit. */
  public record Trouble(Breach worst, double hours) {}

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
    return hours(day.breaches().stream().map(Breach::period).distinct().count());
  }

  public List<Period> periods() {
    return days.stream().flatMap(day -> day.periods().stream()).toList();
  }

  double[] importKw() {
    return periods().stream().mapToDouble(Period::importKw).toArray();
  }

  /** The worst first. */
  public List<Trouble> troubles() {
    Map<List<Object>, List<Breach>> byPlace = new LinkedHashMap<>();
    breaches()
        .forEach(
            breach ->
                byPlace
                    .computeIfAbsent(
                        List.of(breach.bus(), breach.reading().limit()), key -> new ArrayList<>())
                    .add(breach));
    return byPlace.values().stream()
        .map(all -> new Trouble(all.get(0), hours(all.size())))
        .toList();
  }

  /** The days with a violation, the worst first. */
  List<Integer> failingDays() {
    return breaches().map(this::dayOf).distinct().toList();
  }

  /** The day on which each bus is at its worst, the worst first. */
  List<Integer> worstDays() {
    return troubles().stream().map(trouble -> dayOf(trouble.worst())).distinct().toList();
  }

  public int dayOf(Breach breach) {
    return breach.period() / year.periodsADay();
  }

  private Stream<Breach> breaches() {
    return days.stream().flatMap(day -> day.breaches().stream()).sorted(Breach.WORST_FIRST);
  }

  private double hours(long periods) {
    return 24.0 * periods / year.periodsADay();
  }
}
