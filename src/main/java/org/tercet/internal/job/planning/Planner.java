package org.tercet.internal.job.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Fleet;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.job.convex.RadialFeeder;
import org.tercet.internal.job.planning.investment.Benders;
import org.tercet.internal.job.planning.operation.BusViolation;
import org.tercet.internal.job.planning.operation.Lossless;
import org.tercet.internal.job.planning.operation.Survey;
import org.tercet.internal.job.planning.scenario.Day;
import org.tercet.internal.job.planning.scenario.PlanScenario;
import org.tercet.internal.job.planning.scenario.PlanningModel;
import org.tercet.internal.job.planning.scenario.Sites;
import org.tercet.internal.job.planning.scenario.Year;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.StudyModel;

/** Screens the year, plans on a few days, checks the plan on all of them, and plans again. */
public final class Planner {
  private static final int MOST_FIRST_DAYS = 8;
  private static final int MOST_ADDED_DAYS = 3;
  private static final int MOST_ROUNDS = 20;

  /**
   * Under a time limit, the check is left a quarter of it, and this many times what screening took.
   */
  private static final double CHECK_RESERVE = 2;

  private final PlanScenario scenario;
  private final Controls controls;
  private final List<String> notes = new ArrayList<>();
  private final StudyModel base;
  private final Evaluator compiled;
  private final PlanningModel model;

  /**
   * How to plan.
   *
   * @param model empty for the cone model where it fits, and sensitivities elsewhere
   * @param secondsLeft infinite without a time limit; at 0 planning ends
   * @param progress hears a line at a time
   */
  public record Controls(
      Optional<PlanningModel> model, DoubleSupplier secondsLeft, Consumer<String> progress) {
    boolean isStopped() {
      return secondsLeft.getAsDouble() <= 0;
    }
  }

  private Planner(PlanScenario scenario, Controls controls) {
    this.scenario = scenario;
    this.controls = controls;
    base = daily(scenario.study());
    compiled = new Evaluator(new Year(base).day(0));
    Optional<Mistake> obstacle = PlanningModel.obstacle(scenario, compiled.studyFlow());
    model =
        controls
            .model()
            .orElse(obstacle.isEmpty() ? PlanningModel.SOCP : PlanningModel.SENSITIVITY);
    if (obstacle.isPresent() && model != PlanningModel.SENSITIVITY) {
      throw new BadInput(
          obstacle.get().place(),
          "the "
              + model.key()
              + " model does not fit, since "
              + obstacle.get().cause()
              + "; use the sensitivity model");
    }
    obstacle.ifPresent(reason -> notes.add("the cone model does not fit, since " + reason.cause()));
  }

  /** Throws {@link Collapse} if a period of the year has no power flow. */
  public static InvestmentPlan plan(PlanScenario scenario, Controls controls) {
    return new Planner(scenario, controls).run();
  }

  /**
   * The study valued in money, serving all its load, with batteries that end days as they began.
   */
  private static StudyModel daily(StudyModel study) {
    List<Device> devices =
        study.devices().stream()
            .map(device -> device instanceof Storage storage ? cycling(storage) : device)
            .toList();
    return study
        .withObjective(Objective.of(Map.of(ObjectiveTerm.FUEL, 1.0)))
        .withFleet(new Fleet(study.fleet().kinds(), devices, study.switched(), List.of()));
  }

  private static Storage cycling(Storage storage) {
    return storage.withBatteries(
        storage.batteries().stream()
            .map(b -> b.withFinal(OptionalDouble.of(b.initialKwh())))
            .toList());
  }

  private InvestmentPlan run() {
    double secondsAtStart = controls.secondsLeft().getAsDouble();
    Sites none = new Sites(scenario, base, List.of(), List.of());
    YearCheck screening = new YearCheck(none, controls::isStopped, controls.progress());
    Survey before = screening.screen();
    if (!before.isComplete()) {
      return plan(
          InvestmentPlan.PlanVerdict.UNFINISHED,
          before,
          none,
          List.of(),
          List.of(),
          0,
          Optional.empty());
    }
    double reserve =
        Double.isFinite(secondsAtStart)
            ? secondsAtStart / 4
                + CHECK_RESERVE * (secondsAtStart - controls.secondsLeft().getAsDouble())
            : 0;
    Sites sites = candidates(before, screening);
    Benders benders =
        new Benders(
            sites,
            model,
            controls::isStopped,
            () -> controls.secondsLeft().getAsDouble() <= reserve,
            controls.progress());
    return rounds(benders, sites, before, screening);
  }

  /**
   * Plans and checks, with more critical days each time, until a plan holds or cannot be mended.
   */
  private InvestmentPlan rounds(Benders benders, Sites sites, Survey before, YearCheck screening) {
    List<Integer> critical =
        new ArrayList<>(
            Stream.concat(
                    before.worstDays().stream().limit(MOST_FIRST_DAYS),
                    scenario.criticalDays().stream())
                .distinct()
                .toList());
    DesignDays designDays = new DesignDays(before.year(), scenario.clusters(), before);
    Optional<Day> hardest = critical.stream().findFirst().map(before.year()::critical);
    InvestmentPlan failed = null;
    for (int round = 1; ; round++) {
      List<Day> days = designDays.with(critical);
      controls
          .progress()
          .accept(
              "planning: "
                  + critical.size()
                  + " critical and "
                  + (days.size() - critical.size())
                  + " design days");
      Benders.BendersResult outcome = benders.run(days, hardest);
      if (outcome.best().isEmpty()) {
        boolean impossible = outcome.bound() == Double.POSITIVE_INFINITY;
        if (failed != null && !impossible) {
          notes.add(
              controls.isStopped()
                  ? "time ran out while planning again with the failing days"
                  : "planning again with the failing days found no design");
          return plan(
              failed.verdict(),
              before,
              sites,
              failed.days(),
              failed.binding(),
              failed.rounds(),
              failed.proposal());
        }
        return plan(
            impossible
                ? InvestmentPlan.PlanVerdict.IMPOSSIBLE
                : InvestmentPlan.PlanVerdict.UNFINISHED,
            before,
            sites,
            days,
            outcome.binding(),
            round,
            Optional.empty());
      }
      InvestmentPlan.Proposal proposal = check(sites, days, outcome, before, screening);
      Survey after = proposal.after();
      List<Integer> added =
          after.failingDays().stream()
              .filter(day -> !critical.contains(day))
              .limit(MOST_ADDED_DAYS)
              .toList();
      InvestmentPlan plan =
          plan(
              verdict(proposal),
              before,
              sites,
              days,
              outcome.binding(),
              round,
              Optional.of(proposal));
      // A day that the model already holds shows a fault of the model, which more days cannot mend.
      if (added.isEmpty()
          || !after.isComplete()
          || round == MOST_ROUNDS
          || after.failingDays().stream().anyMatch(critical::contains)) {
        return plan;
      }
      failed = plan;
      critical.addAll(added);
      hardest = Optional.of(before.year().critical(added.get(0)));
    }
  }

  private InvestmentPlan.PlanVerdict verdict(InvestmentPlan.Proposal proposal) {
    if (!proposal.after().isComplete()) {
      return InvestmentPlan.PlanVerdict.UNFINISHED;
    }
    if (proposal.after().hoursViolated() > 0) {
      return InvestmentPlan.PlanVerdict.FAILS_CHECK;
    }
    return proposal.gap() <= scenario.gap()
        ? InvestmentPlan.PlanVerdict.OPTIMAL
        : InvestmentPlan.PlanVerdict.HOLDS;
  }

  private Sites candidates(Survey before, YearCheck screening) {
    List<BusViolation> worst = before.troubles().stream().map(Survey.Trouble::worst).toList();
    List<String> troubled = worst.stream().map(BusViolation::bus).distinct().toList();
    if (scenario.storage().isPresent() && troubled.size() > scenario.maxStorageSites()) {
      notes.add(
          "storage is considered at "
              + scenario.maxStorageSites()
              + " of the "
              + troubled.size()
              + " buses that break a limit, and at those named");
    }
    List<String> offLimits =
        new ArrayList<>(
            worst.stream()
                .filter(violation -> violation.reading().limit().unit().equals("pu"))
                .map(BusViolation::bus)
                .toList());
    if (model != PlanningModel.SENSITIVITY) {
      worst.stream()
          .mapToInt(BusViolation::period)
          .distinct()
          .forEach(period -> offLimits.addAll(overTheCap(before, screening, period)));
    }
    return Sites.of(scenario, base, compiled.flow().nodes(), troubled, offLimits);
  }

  /** The cap is stricter than the power flow, so it may need tap changers at a few more buses. */
  private List<String> overTheCap(Survey before, YearCheck screening, int period) {
    int periods = before.year().periodsADay();
    Dispatch dispatch = before.days().get(period / periods).schedule().at(period % periods);
    double maxPu = base.limits().maxVoltagePu();
    double[] squares =
        new Lossless(new RadialFeeder(compiled.flow()), compiled, maxPu)
            .squares(screening.replay(before, period).point(), dispatch);
    return compiled.operatingLimits().watchedVoltages().stream()
        .filter(
            voltage ->
                Math.sqrt(squares[voltage.node()])
                    > voltage.limit().maxPu() + OperatingLimit.TOLERANCE_PU)
        .map(voltage -> compiled.flow().nodes().busName(voltage.node()))
        .toList();
  }

  private InvestmentPlan.Proposal check(
      Sites sites,
      List<Day> days,
      Benders.BendersResult outcome,
      Survey before,
      YearCheck screening) {
    Benders.PricedDesign best = outcome.best().orElseThrow();
    Sites bought = sites.bought(best.design());
    Map<Integer, DeviceSchedule> known = new HashMap<>();
    for (int d = 0; d < days.size() && days.get(d).critical(); d++) {
      known.put(
          days.get(d).members().get(0),
          sites.narrowed(best.operations().get(d).schedule(), best.design()));
    }
    YearCheck check = new YearCheck(bought, controls::isStopped, controls.progress());
    Survey after = check.check(known);
    List<FlowSolution> worstFlows =
        before.troubles().stream()
            .limit(after.isComplete() ? 1 : 0)
            .map(trouble -> trouble.worst().period())
            .flatMap(
                period -> Stream.of(screening.replay(before, period), check.replay(after, period)))
            .toList();
    boolean onlyVoltages =
        compiled.operatingLimits().count()
            == 2 * compiled.operatingLimits().watchedVoltages().size();
    OptionalDouble bound =
        model == PlanningModel.SOCP && onlyVoltages && Double.isFinite(outcome.bound())
            ? OptionalDouble.of(Math.min(outcome.bound(), best.costs().total()))
            : OptionalDouble.empty();
    return new InvestmentPlan.Proposal(
        bought.storage(), bought.oltcs(), best.costs(), outcome.gap(), bound, after, worstFlows);
  }

  private InvestmentPlan plan(
      InvestmentPlan.PlanVerdict verdict,
      Survey before,
      Sites sites,
      List<Day> days,
      List<Day> binding,
      int rounds,
      Optional<InvestmentPlan.Proposal> proposal) {
    return new InvestmentPlan(
        scenario,
        verdict,
        model,
        before,
        sites.storage().stream().map(unit -> unit.site().bus()).toList(),
        sites.oltcBuses(),
        days,
        binding,
        rounds,
        proposal,
        List.copyOf(notes));
  }
}
