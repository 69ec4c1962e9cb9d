package org.tercet.internal.job.capacity.hosting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.job.capacity.ControlPositions;
import org.tercet.internal.job.capacity.Headroom;
import org.tercet.internal.job.capacity.ProbedFeeder;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.control.ControlBand;
import org.tercet.internal.powerflow.control.Settled;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.HostingQuestion;

/** One period with nothing added, and its sensitivities to a plant at each of some sites. */
final class HostingPeriod {
  final ProbedFeeder feeder;
  final int period;
  final List<PlantSite> sites;
  final HostingQuestion question;
  final FlowSolution base;
  final Headroom headroom;

  /** Those of the controllers, as they stand with nothing added. */
  final List<ControlBand> deadbands;

  private final Once<Linearisation> linearisation;

  HostingPeriod(ProbedFeeder feeder, int period, List<PlantSite> sites, HostingQuestion question) {
    this.feeder = feeder;
    this.period = period;
    this.sites = sites;
    this.question = question;
    Settled settled = feeder.controls().settle(feeder.point(period));
    base = settled.solution();
    deadbands = settled.deadbands().get();
    headroom = new Headroom(feeder.limits(period), period, base, question.worseningPu());
    List<FlowParameter> parameters = new ArrayList<>();
    for (PlantSite site : sites) {
      parameters.add(FlowParameter.Kw.over(site.ports()));
      parameters.add(FlowParameter.Kvar.over(site.ports()));
    }
    linearisation = new Once<>(() -> new Linearisation(base, parameters));
  }

  /** What an injection at one site changes, to first order. */
  ToDoubleFunction<Quantity> changes(int site, double kw) {
    double[] step = new double[2 * sites.size()];
    step[2 * site] = kw;
    step[2 * site + 1] = kw * question.kvarPerKw();
    return ProbedFeeder.changes(linearisation.get().change(step));
  }

  /** Whether the controls come to stand as here if they start from some positions. */
  boolean follows(ControlPositions before) {
    try {
      return feeder
          .controls()
          .settle(before.on(base.point()), base)
          .solution()
          .point()
          .sharesPositionsWith(base.point());
    } catch (Diverged diverged) {
      return false;
    }
  }
}
