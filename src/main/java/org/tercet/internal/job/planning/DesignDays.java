package org.tercet.internal.job.planning;

import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.StatUtils;
import org.tercet.internal.job.planning.operation.Survey;
import org.tercet.internal.job.planning.scenario.Day;
import org.tercet.internal.job.planning.scenario.Year;
import org.tercet.internal.study.StudyModel;

/** Groups the days of a year, by season or by likeness. Each group's mean is a design day. */
final class DesignDays {
  private static final List<String> SEASONS = List.of("winter", "spring", "summer", "autumn");
  private static final List<MonthDay> SEASON_ENDS =
      List.of(MonthDay.of(3, 20), MonthDay.of(6, 20), MonthDay.of(9, 22), MonthDay.of(12, 20));
  private static final int MOST_ITERATIONS = 200;

  private final Year year;
  private final Map<String, List<Integer>> groups = new LinkedHashMap<>();

  private record Profile(int day, List<Double> features) implements Clusterable {
    @Override
    public double[] getPoint() {
      return features.stream().mapToDouble(value -> value).toArray();
    }
  }

  DesignDays(Year year, OptionalInt clusters, Survey screening) {
    this.year = year;
    if (clusters.isPresent()) {
      cluster(clusters.getAsInt(), screening);
      return;
    }
    for (int day = 0; day < year.days(); day++) {
      int season = (int) SEASON_ENDS.stream().filter(year.date(day)::isAfter).count() % 4;
      groups.computeIfAbsent(SEASONS.get(season), name -> new ArrayList<>()).add(day);
    }
  }

  /** k-means on each day's import and prices, both in standard deviations over the year. */
  private void cluster(int count, Survey screening) {
    StudyModel study = year.study();
    List<double[]> measures =
        Stream.of(screening.importKw(), study.grid().price().toArray(study.periods()))
            .filter(values -> StatUtils.max(values) > StatUtils.min(values))
            .map(StatUtils::normalize)
            .toList();
    int periods = year.periodsADay();
    List<Profile> profiles = new ArrayList<>();
    for (int day = 0; day < year.days(); day++) {
      List<Double> features = new ArrayList<>();
      for (double[] values : measures) {
        Arrays.stream(values, day * periods, (day + 1) * periods).forEach(features::add);
      }
      profiles.add(new Profile(day, features));
    }
    int distinct = (int) profiles.stream().map(Profile::features).distinct().count();
    new KMeansPlusPlusClusterer<Profile>(
            Math.min(count, distinct),
            MOST_ITERATIONS,
            new EuclideanDistance(),
            new MersenneTwister(1))
        .cluster(profiles).stream()
            .map(cluster -> cluster.getPoints().stream().map(Profile::day).sorted().toList())
            .filter(days -> !days.isEmpty())
            .sorted(Comparator.comparing(days -> days.get(0)))
            .forEachOrdered(days -> groups.put("cluster " + (groups.size() + 1), days));
  }

  /** The critical days, then the design days of all the others. Their weights sum to the year. */
  List<Day> with(List<Integer> critical) {
    List<Day> days = new ArrayList<>(critical.stream().map(year::critical).toList());
    groups.forEach(
        (name, group) -> {
          List<Integer> members = group.stream().filter(day -> !critical.contains(day)).toList();
          if (!members.isEmpty()) {
            days.add(new Day(name, false, members.size() * year.dayWeight(), members));
          }
        });
    return days;
  }
}
