package org.tercet.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.tercet.convex.RadialFeeder;
import org.tercet.input.BadInput;
import org.tercet.input.Mistake;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.exact.Gauge;
import org.tercet.powerflow.Solution;
import org.tercet.result.Dispatch;
import org.tercet.result.Schedule;
import org.tercet.study.Demand;
import org.tercet.study.Device;
import org.tercet.study.Objective;
import org.tercet.study.Storage;
import org.tercet.study.Study;
import org.tercet.study.Term;

/** Screens the year, plans on a few days, checks the plan on all of them, and plans again. */
public final class Planner {
  private static final int MOST_FIRST_DAYS = 8;
  private static final int MOST_ADDED_DAYS = 3;
  private static final int MOST_ROUNDS = 20;

  /**
   * Under a time limit, the check is left a quarter of it, and this many times what screening took.
   */
  private static final double CHECK_RESERVE = 2;

  private final Scenario scenario;
  private final Controls controls;
  private final List<String> notes = new ArrayList<>();
  private final Study base;
  private final Evaluator compiled;
  private final NetworkModel model;

  /**
   * How to plan.
   *
   * @param model empty for the cone model where it fits, and sensitivities elsewhere
   * @param secondsLeft infinite without a time limit; at 0 planning ends
   * @param progress hears a line at a time
   */
  public record Controls(
      Optional<NetworkModel> model, DoubleSupplier secondsLeft, Consumer<String> progress) {
    boolean isStopped() {
      return secondsLeft.getAsDouble() <= 0;
    }
  }

  private Planner(Scenario scenario, Controls controls) {
    this.scenario = scenario;
    this.controls = controls;
    base = daily(scenario.study());
    compiled = new Evaluator(new Year(base).day(0));
    Optional<Mistake> obstacle = NetworkModel.obstacle(scenario, compiled.studyFlow());
    model =
        controls.model().orElse(obstacle.isEmpty() ? NetworkModel.SOCP : NetworkModel.SENSITIVITY);
    if (obstacle.isPresent() && model != NetworkModel.SENSITIVITY) {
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
  public static Plan plan(Scenario scenario, Controls controls) {
    return new Planner(scenario, controls).run();
  }

  /**
   * The study valued in money, serving all its load, with batteries that end days as they began.
   */
  private static Study daily(Study study) {
    Demand demand = study.demand();
    List<Demand.LoadProfile> served =
        demand.loads().stream()
            .map(
                load ->
                    new Demand.LoadProfile(
                        load.shape(), load.followsScale(), OptionalDouble.empty()))
            .toList();
    List<Device> devices =
        study.devices().stream()
            .map(device -> device instanceof Storage storage ? cycling(storage) : device)
            .toList();
    return new Study(
        study.place(),
        study.feeder(),
        study.periods(),
        study.stepHours(),
        study.endHours(),
        new Demand(demand.scale(), served, demand.generators()),
        study.grid(),
        study.limits(),
        Objective.of(Map.of(Term.FUEL, 1.0)),
        devices,
        study.regulators(),
        study.capacitors(),
        study.warnings());
  }

  private static Storage cycling(Storage storage) {
    return storage.withBatteries(
        storage.batteries().stream()
            .map(
                b ->
                    new Storage.Battery(
                        b.initialKwh(),
                        OptionalDouble.of(b.initialKwh()),
                        Storage.Direction.UNKNOWN,
                        b.maxModeChanges()))
            .toList());
  }

  private Plan run() {
    double secondsAtStart = controls.secondsLeft().getAsDouble();
    Sites none = new Sites(scenario, base, List.of(), List.of());
    YearCheck screening = new YearCheck(none, controls::isStopped, controls.progress());
    Survey before = screening.screen();
    if (!before.isComplete()) {
      return plan(Plan.Verdict.UNFINISHED, before, none, List.of(), List.of(), 0, Optional.empty());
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
  private Plan rounds(Benders benders, Sites sites, Survey before, YearCheck screening) {
    List<Integer> critical =
        new ArrayList<>(
            Stream.concat(
                    before.worstDays().stream().limit(MOST_FIRST_DAYS),
                    scenario.criticalDays().stream())
                .distinct()
                .toList());
    DesignDays designDays = new DesignDays(before.year(), scenario.clusters(), before);
    Optional<Day> hardest = critical.stream().findFirst().map(before.year()::critical);
    Plan failed = null;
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
      Benders.Outcome outcome = benders.run(days, hardest);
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
            impossible ? Plan.Verdict.IMPOSSIBLE : Plan.Verdict.UNFINISHED,
            before,
            sites,
            days,
            outcome.binding(),
            round,
            Optional.empty());
      }
      Plan.Proposal proposal = check(sites, days, outcome, before, screening);
      Survey after = proposal.after();
      List<Integer> added =
          after.failingDays().stream()
              .filter(day -> !critical.contains(day))
              .limit(MOST_ADDED_DAYS)
              .toList();
      Plan plan =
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

  private Plan.Verdict verdict(Plan.Proposal proposal) {
    if (!proposal.after().isComplete()) {
      return Plan.Verdict.UNFINISHED;
    }
    if (proposal.after().hoursViolated() > 0) {
      return Plan.Verdict.FAILS_CHECK;
    }
    return proposal.gap() <= scenario.gap() ? Plan.Verdict.OPTIMAL : Plan.Verdict.HOLDS;
  }

  private Sites candidates(Survey before, YearCheck screening) {
    List<Breach> worst = before.troubles().stream().map(Survey.Trouble::worst).toList();
    List<String> troubled = worst.stream().map(Breach::bus).distinct().toList();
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
                .filter(breach -> breach.reading().limit().unit().equals("pu"))
                .map(Breach::bus)
                .toList());
    if (model != NetworkModel.SENSITIVITY) {
      worst.stream()
          .mapToInt(Breach::period)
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
    return Arrays.stream(compiled.gauges().watchedNodes())
        .filter(node -> Math.sqrt(squares[node]) > maxPu + Gauge.TOLERANCE_PU)
        .mapToObj(compiled.flow().nodes()::busName)
        .toList();
  }

  private Plan.Proposal check(
      Sites sites, List<Day> days, Benders.Outcome outcome, Survey before, YearCheck screening) {
    Benders.Priced best = outcome.best().orElseThrow();
    Sites bought = sites.bought(best.design());
    Map<Integer, Schedule> known = new HashMap<>();
    for (int d = 0; d < days.size() && days.get(d).critical(); d++) {
      known.put(
          days.get(d).members().get(0),
          sites.narrowed(best.operations().get(d).schedule(), best.design()));
    }
    YearCheck check = new YearCheck(bought, controls::isStopped, controls.progress());
    Survey after = check.check(known);
    List<Solution> worstFlows =
        before.troubles().stream()
            .limit(after.isComplete() ? 1 : 0)
            .map(trouble -> trouble.worst().period())
            .flatMap(
                period -> Stream.of(screening.replay(before, period), check.replay(after, period)))
            .toList();
    boolean onlyVoltages = compiled.gauges().count() == 2 * compiled.gauges().watchedNodes().length;
    OptionalDouble bound =
        model == NetworkModel.SOCP && onlyVoltages && Double.isFinite(outcome.bound())
            ? OptionalDouble.of(Math.min(outcome.bound(), best.costs().total()))
            : OptionalDouble.empty();
    return new Plan.Proposal(
        bought.storage(), bought.oltcs(), best.costs(), outcome.gap(), bound, after, worstFlows);
  }

  private Plan plan(
      Plan.Verdict verdict,
      Survey before,
      Sites sites,
      List<Day> days,
      List<Day> binding,
      int rounds,
      Optional<Plan.Proposal> proposal) {
    return new Plan(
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
