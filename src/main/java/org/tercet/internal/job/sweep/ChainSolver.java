package org.tercet.internal.job.sweep;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.job.sweep.file.SweepFile;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.WarmStart;
import org.tercet.internal.opf.evaluate.PeriodDiverged;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;
import org.tercet.internal.solver.model.SolverUnavailable;
import org.tercet.internal.study.MemoryNeed;
import org.tercet.internal.study.StudyModel;

/** Solves the chains of one sweep, on the caller's threads. Any number may call at once. */
public final class ChainSolver {
  /** What {@code scaling: range} multiplies each weight by. */
  private record Scales(Objective factors, List<String> notes) {}

  private final SweepFile sweep;
  private final Cases cases;
  private final Effort effort;
  private final BooleanSupplier cancelled;
  private final Recent<List<Object>, Scales> scales = new Recent<>();

  ChainSolver(SweepFile sweep, Cases cases, Effort effort, BooleanSupplier cancelled) {
    this.sweep = sweep;
    this.cases = cases;
    this.effort = effort;
    this.cancelled = cancelled;
  }

  /** Reports each run to the listener as it ends, unless it was cancelled. */
  public void solve(Chain chain, Consumer<Finished> listener) {
    double[] handover = chain.start();
    for (Chain.Link link : chain.links()) {
      if (cancelled.getAsBoolean()) {
        return;
      }
      Finished finished = attempt(link, handover);
      if (cancelled.getAsBoolean()) {
        return;
      }
      listener.accept(finished);
      handover = finished.handover();
    }
  }

  /** The full result of a chain's last run. Throws if that run fails. */
  Result last(Chain chain) {
    double[] handover = chain.start();
    int last = chain.links().size() - 1;
    for (Chain.Link link : chain.links().subList(0, last)) {
      handover = attempt(link, handover).handover();
    }
    return result(unchanged(chain.links().get(last)), handover, new ArrayList<>());
  }

  private Finished attempt(Chain.Link link, double[] handover) {
    Case run = unchanged(link);
    Score failure;
    try {
      List<String> notes = new ArrayList<>();
      Result result = result(run, handover, notes);
      Score score = Score.of(result, notes);
      double[] next = score.isFeasible() ? Handover.of(result.outcome().schedule()) : Handover.NONE;
      return new Finished(link.run(), score, next);
    } catch (BadInput e) {
      failure = Score.failure(e);
    } catch (Diverged | PeriodDiverged e) {
      failure = Score.failure(String.valueOf(e.getMessage()));
    } catch (SolverUnavailable e) {
      throw e;
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(ChainSolver.class).warn("run {} met a defect", link.run() + 1, e);
      failure = Score.failure("a defect in Tercet: " + e);
    }
    return new Finished(link.run(), failure, Handover.NONE);
  }

  private Case unchanged(Chain.Link link) {
    Case run = cases.read(link.run());
    if (!run.digest().equals(link.inputs())) {
      throw new BadInput(
          Place.of(sweep.file(), 0),
          "the inputs of run " + (link.run() + 1) + " changed while the sweep ran; start it again");
    }
    return run;
  }

  private Result result(Case run, double[] handover, List<String> notes) {
    MemoryNeed.requireRoomToSolve(run.study());
    StudyModel study = scaled(run, notes);
    OpfOptions options = effort.start(cancelled);
    WarmStart warm = handover.length == 0 ? null : Handover.start(study, handover).orElse(null);
    Result result = Optimiser.solve(study, options, warm).result();
    boolean holds = result.ending() == Ending.CONVERGED || result.ending() == Ending.FEASIBLE;
    // A warm start must never be the reason that a run has no answer.
    return warm == null || holds || options.isStopped() ? result : Optimiser.solve(study, options);
  }

  /** Runs that differ only in the size of their weights share one payoff table. */
  private StudyModel scaled(Case run, List<String> notes) {
    StudyModel study = run.study();
    if (study.objective().scaling() == Objective.Scaling.NONE) {
      return study;
    }
    Scales shared = scales.get(List.of(run.group(), run.weightedTerms()), () -> scales(study));
    notes.addAll(shared.notes());
    Map<ObjectiveTerm, Double> weights = new EnumMap<>(study.objective().weights());
    weights.replaceAll((term, weight) -> weight * shared.factors().weight(term));
    return study.withObjective(
        new Objective(
            study.objective().place(), weights, study.objective().ahp(), Objective.Scaling.NONE));
  }

  private Scales scales(StudyModel study) {
    Map<ObjectiveTerm, Double> ones = new EnumMap<>(study.objective().weights());
    ones.replaceAll((term, weight) -> Math.signum(weight));
    List<String> notes = new ArrayList<>();
    StudyModel scaled = Optimiser.scaled(study.withWeights(ones), effort.start(cancelled), notes);
    return new Scales(scaled.objective(), notes);
  }
}
