package org.tercet;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.output.FlowReport;
import org.tercet.internal.output.ScheduleReport;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.result.Certificate;
import org.tercet.internal.result.LegSetpoint;
import org.tercet.internal.result.ModelAnswer;
import org.tercet.internal.result.PeriodPrices;
import org.tercet.internal.result.Result;

/** The answer to a study. Every figure comes from the exact power flow of the final setpoints. */
public final class Schedule extends Reported {
  private final Result result;
  private final Supplier<List<List<LegSetpoint>>> setpoints;
  private final Supplier<List<PeriodPrices>> prices;

  Schedule(ScheduleReport report, int threads, Collection<Path> inputs) {
    super(report, threads, inputs);
    Result answer = report.result();
    result = answer;
    prices = new Once<>(answer.prices());
    setpoints = new Once<>(() -> LegSetpoint.all(answer.study(), answer.outcome().schedule()));
  }

  /** Throws {@link InputException} now if {@link #write} would refuse the folder later. */
  public static void checkFolder(Path folder) {
    checkFolder(folder, List.of());
  }

  /** The same for {@link #write(Path, List)}. */
  public static void checkFolder(Path folder, List<String> files) {
    Calls.run(() -> new ResultFolder(folder, List.of(), files).check(ScheduleReport.FILE_NAMES));
  }

  /** The weighted sum of the terms. */
  public double objective() {
    return result.outcome().objective();
  }

  /** One term over all periods, unweighted. */
  public double term(Term term) {
    return result.outcome().term(term.model());
  }

  /** The weights that were used, after any scaling. */
  public Map<Term, Double> weights() {
    return Term.published(result.study().objective().weights());
  }

  /** The objective with the devices left idle; empty if that power flow diverges. */
  public OptionalDouble idleObjective() {
    return result.idle().get().stream().mapToDouble(idle -> idle.objective()).findFirst();
  }

  /** Each phase of each device in one period. */
  public List<Setpoint> setpoints(int period) {
    return setpoints.get().get(index(period)).stream().map(Setpoint::new).toList();
  }

  /** The voltages, flows, taps and capacitor steps that go with the setpoints. */
  public PowerFlow powerFlow() {
    return new PowerFlow(new FlowReport(result, false), List.of(), inputs);
  }

  /** What one more kWh of load at a node adds to the objective; empty unless the limits hold. */
  public OptionalDouble price(int period, Node node) {
    int t = index(period);
    int at = powerFlow().index(node);
    List<PeriodPrices> all = Calls.get(prices);
    return all.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(all.get(t).total(at));
  }

  /** The price at each energised phase node, with its parts; empty unless the limits hold. */
  public List<NodePrice> prices(int period) {
    int t = index(period);
    List<PeriodPrices> all = Calls.get(prices);
    Nodes nodes = result.outcome().flows().get(t).flow().nodes();
    return IntStream.range(0, all.isEmpty() ? 0 : nodes.count())
        .filter(node -> nodes.isPhase(node) && nodes.isEnergised(node))
        .mapToObj(node -> new NodePrice(Node.at(nodes, node), node, all.get(t)))
        .toList();
  }

  /** The limits that are broken, by period. */
  public List<Violation> violations() {
    return result.outcome().violations().stream().map(Violation::new).toList();
  }

  /** The steps that led here. */
  public List<Iteration> iterations() {
    return result.iterations().stream().map(Iteration::new).toList();
  }

  /** How far better integer choices could lower the objective, as a fraction; empty if unknown. */
  public OptionalDouble mipGap() {
    return result.mipGap();
  }

  /**
   * No schedule that holds the limits has a lower objective. Empty unless {@link
   * SolveOptions#withCertificate} asked for it and one exists.
   */
  public OptionalDouble lowerBound() {
    return certificate() instanceof Certificate.Bound bound
        ? OptionalDouble.of(bound.value())
        : OptionalDouble.empty();
  }

  /** From the objective down to the lower bound, as a fraction; empty if a limit is broken. */
  public OptionalDouble gap() {
    return certificate() instanceof Certificate.Bound bound ? bound.gap() : OptionalDouble.empty();
  }

  /** Why there is no lower bound, though one was asked for. */
  public Optional<String> noBoundReason() {
    return certificate() instanceof Certificate.None none
        ? Optional.of(none.reason())
        : Optional.empty();
  }

  /** The objective as a convex model saw it; empty unless the schedule is a model's. */
  public OptionalDouble modelObjective() {
    return result.model().map(ModelAnswer::objective).orElse(OptionalDouble.empty());
  }

  /** Where the convex model that gave the schedule is not tight, the worst first. */
  public List<LooseBranch> modelNotTight() {
    return result.model().stream()
        .flatMap(model -> model.slack().stream())
        .map(LooseBranch::new)
        .toList();
  }

  /** Where the relaxation behind the lower bound is not tight; empty when the gap is closed. */
  public List<LooseBranch> boundNotTight() {
    return certificate() instanceof Certificate.Bound bound
        ? bound.slack().stream().map(LooseBranch::new).toList()
        : List.of();
  }

  private @Nullable Certificate certificate() {
    return result.certificate().orElse(null);
  }

  /** The warnings of the study and its feeder, and what else there is to know about this solve. */
  public List<String> notes() {
    return Notes.of(result);
  }

  private int index(int period) {
    return Calls.periodIndex(period, result.study().periods());
  }
}
