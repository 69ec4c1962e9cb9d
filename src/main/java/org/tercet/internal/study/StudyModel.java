package org.tercet.internal.study;

import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Fleet;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.network.Network;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.time.StudyClock;
import org.tercet.internal.time.TimeSeries;

/**
 * A whole scheduling problem. Derive others from it with the {@code with} methods, {@link #window}
 * and {@link #select}; they share the network and check nothing.
 *
 * @param endHours the time at which each period ends, for controls that follow the clock
 * @param clock when each period begins, if the study says
 */
public record StudyModel(
    Place place,
    StudyFeeder feeder,
    int periods,
    double stepHours,
    TimeSeries endHours,
    Optional<StudyClock> clock,
    Demand demand,
    Grid grid,
    Limits limits,
    Objective objective,
    Fleet fleet,
    LocalControlMode localControls,
    CapacityQuestions capacity,
    List<Mistake> warnings)
    implements StudyView {

  /**
   * The network as the study sees it.
   *
   * @param network without the replaced elements, and with listed regulators and capacitors set up
   * @param file the feeder's own file, unless it was built in code
   * @param replaced the ids of the elements that study devices took the place of
   */
  public record StudyFeeder(Network network, Optional<Path> file, List<String> replaced) {
    public StudyFeeder {
      replaced = List.copyOf(replaced);
    }
  }

  public StudyModel {

    warnings = List.copyOf(warnings);
  }

  @Override
  public Network network() {
    return feeder.network();
  }

  public List<Device> devices() {
    return fleet.devices();
  }

  public List<SwitchedDevice> switched() {
    return fleet.switched();
  }

  @Override
  public double demandKw(int load, int period) {
    return network().loads().get(load).kw() * demand.kwMultiplier(load, period);
  }

  /** Finds a device by its name in any letter case. */
  public Optional<Device> device(String name) {
    return devices().stream().filter(device -> device.name().equalsIgnoreCase(name)).findFirst();
  }

  /** The profile columns in use, in alphabetical order. */
  public List<String> columns() {
    Set<String> names = new TreeSet<>();
    mapSeries(
        periods,
        series -> {
          series.column().ifPresent(names::add);
          return series;
        });
    return List.copyOf(names);
  }

  /**
   * {@code count} periods from {@code first}, counted from 0; past the end the series start again
   * and the clock goes on.
   */
  public StudyModel window(int first, int count) {
    int[] onwards = IntStream.range(first, first + count).toArray();
    int[] chosen = IntStream.of(onwards).map(period -> period % periods).toArray();
    return mapSeries(count, clock.map(own -> own.select(onwards)), series -> series.select(chosen));
  }

  /** The given periods, in that order. Initial states, final energies and budgets stay. */
  public StudyModel select(int[] chosen) {
    return mapSeries(
        chosen.length, clock.map(own -> own.select(chosen)), series -> series.select(chosen));
  }

  /** With new values of a profile column from period {@code first} on, wherever it is used. */
  public StudyModel withForecast(String column, int first, double[] values) {
    return mapSeries(
        periods,
        series -> series.isColumn(column) ? series.replace(periods, first, values) : series);
  }

  public StudyModel withDevices(List<? extends Device> others) {
    return withFleet(fleet.withDevices(List.copyOf(others)));
  }

  public StudyModel withFleet(Fleet other) {
    return with(grid, objective, other);
  }

  public StudyModel withObjective(Objective other) {
    return with(grid, other, fleet);
  }

  public StudyModel withGrid(Grid other) {
    return with(other, objective, fleet);
  }

  /** With other weights and the same scaling. */
  public StudyModel withWeights(Map<ObjectiveTerm, Double> weights) {
    return withObjective(
        new Objective(objective.place(), weights, Optional.empty(), objective.scaling()));
  }

  /** With every series changed, over a horizon of {@code newPeriods}. */
  public StudyModel mapSeries(int newPeriods, UnaryOperator<TimeSeries> change) {
    return mapSeries(
        newPeriods,
        newPeriods == periods
            ? clock
            : clock.map(own -> own.select(IntStream.range(0, newPeriods).toArray())),
        change);
  }

  private StudyModel mapSeries(
      int newPeriods, Optional<StudyClock> newClock, UnaryOperator<TimeSeries> change) {
    // Thousands of loads may share one shape, and should go on sharing it.
    IdentityHashMap<TimeSeries, TimeSeries> done = new IdentityHashMap<>();
    UnaryOperator<TimeSeries> once = series -> done.computeIfAbsent(series, change);
    List<Device> changed = devices().stream().map(device -> device.mapSeries(once)).toList();
    return new StudyModel(
        place,
        feeder,
        newPeriods,
        stepHours,
        once.apply(endHours),
        newClock,
        demand.mapSeries(once),
        grid.mapSeries(once),
        limits.mapSeries(once),
        objective,
        fleet.withDevices(changed),
        localControls,
        capacity,
        warnings);
  }

  private StudyModel with(Grid newGrid, Objective newObjective, Fleet newFleet) {
    return new StudyModel(
        place,
        feeder,
        periods,
        stepHours,
        endHours,
        clock,
        demand,
        newGrid,
        limits,
        newObjective,
        newFleet,
        localControls,
        capacity,
        warnings);
  }
}
