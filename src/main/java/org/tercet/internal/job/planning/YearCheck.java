package org.tercet.internal.job.planning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.job.planning.operation.Collapse;
import org.tercet.internal.job.planning.operation.Customers;
import org.tercet.internal.job.planning.operation.DayModel;
import org.tercet.internal.job.planning.operation.SimpleOperation;
import org.tercet.internal.job.planning.operation.Survey;
import org.tercet.internal.job.planning.scenario.Design;
import org.tercet.internal.job.planning.scenario.PlanContext;
import org.tercet.internal.job.planning.scenario.PlanningModel;
import org.tercet.internal.job.planning.scenario.Sites;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** Operates a year, day by day, in the exact power flow. */
final class YearCheck {
  /** The check wants an operation that holds, not a cheap one. */
  private static final double ANY_GAP = 0.5;

  private static final int DAYS_A_MESSAGE = 10;

  private final PlanContext setting;
  private final Consumer<String> progress;
  private int daysDone;

  /** With all that the sites hold. */
  YearCheck(Sites bought, BooleanSupplier stop, Consumer<String> progress) {
    setting = PlanContext.of(bought, PlanningModel.SENSITIVITY, stop);
    this.progress = progress;
  }

  /** Every day under the simple operation alone. */
  Survey screen() {
    return survey("screening", day -> Optional.of(simply(evaluator(day), day)));
  }

  /**
   * A day that the simple operation does not hold is optimised.
   *
   * @param known schedules by day, for these devices, that are tried before optimising
   */
  Survey check(Map<Integer, DeviceSchedule> known) {
    return survey("checking", day -> operate(day, Optional.ofNullable(known.get(day))));
  }

  /** The power flow of one period as it was played. */
  FlowSolution replay(Survey survey, int period) {
    int periods = setting.year().periodsADay();
    Survey.Played played =
        survey.days().stream()
            .filter(day -> day.day() == period / periods)
            .findFirst()
            .orElseThrow();
    Evaluator evaluator = evaluator(played.day());
    return evaluator
        .flow()
        .solve(evaluator.point(period % periods, played.schedule().at(period % periods)));
  }

  private Survey survey(String activity, IntFunction<Optional<Survey.Played>> play) {
    daysDone = 0;
    List<Supplier<Optional<Survey.Played>>> days =
        IntStream.range(0, setting.year().days())
            .parallel()
            .mapToObj(day -> attempt(activity, day, play))
            .toList();
    return new Survey(setting.year(), days.stream().flatMap(day -> day.get().stream()).toList());
  }

  /** Holds a collapse back, so that the first of the year is the one reported. */
  private Supplier<Optional<Survey.Played>> attempt(
      String activity, int day, IntFunction<Optional<Survey.Played>> play) {
    try {
      Optional<Survey.Played> played =
          setting.stop().getAsBoolean() ? Optional.empty() : play.apply(day);
      count(activity);
      return () -> played;
    } catch (Collapse collapse) {
      return () -> {
        throw collapse;
      };
    }
  }

  private synchronized void count(String activity) {
    if (++daysDone % DAYS_A_MESSAGE == 0) {
      progress.accept(activity + ": day " + daysDone + " of " + setting.year().days());
    }
  }

  private Optional<Survey.Played> operate(int day, Optional<DeviceSchedule> known) {
    Evaluator evaluator = evaluator(day);
    Survey.Played simple = simply(evaluator, day);
    if (simple.violations().isEmpty()
        && new EquipmentModel(evaluator.study(), new ModelBuilder(evaluator.study(), true))
            .admits(simple.schedule())) {
      return Optional.of(simple);
    }
    Customers customers = customers(evaluator);
    Optional<Survey.Played> planned =
        known
            .flatMap(schedule -> evaluator.tryEvaluate(schedule, List.of()))
            .map(exact -> customers.judge(day, exact.schedule(), exact.flows()))
            .filter(played -> played.violations().isEmpty());
    if (planned.isPresent()) {
      return planned;
    }
    DayModel model = new DayModel(setting, setting.year().critical(day));
    Design design = setting.sites().all();
    return model
        .operate(design, ANY_GAP)
        .or(() -> model.mitigate(design, ANY_GAP / 50))
        .map(operation -> customers.judge(day, operation.schedule(), operation.flows()))
        // A day that nothing could operate, and that shows no violation, stays unchecked.
        .or(
            () ->
                Optional.of(simple)
                    .filter(
                        played ->
                            !played.violations().isEmpty() && !setting.stop().getAsBoolean()));
  }

  private Survey.Played simply(Evaluator evaluator, int day) {
    Customers customers = customers(evaluator);
    SimpleOperation simple = new SimpleOperation(evaluator, customers, setting.year().name(day));
    // The feeder's own controls answer whatever the simple operation has moved.
    List<FlowSolution> flows =
        evaluator.followsControls()
            ? evaluator
                .tryEvaluate(simple.schedule(), simple.flows())
                .map(Evaluation::flows)
                .orElse(simple.flows())
            : simple.flows();
    return customers.judge(day, simple.schedule(), flows);
  }

  private Evaluator evaluator(int day) {
    return new Evaluator(setting.year().day(day), setting.compiled());
  }

  private Customers customers(Evaluator evaluator) {
    return new Customers(evaluator, setting.sites().scenario().oltc(), setting.sites().oltcBuses());
  }
}
