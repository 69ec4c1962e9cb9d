package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** What each bus draws in one period, through its loads, devices, capacitors and shunts. */
final class BusDemand {
  /** A load further than this share of its rating from a straight line is not covered. */
  private static final double MOST_MISFIT = 0.005;

  private final RadialStudy radial;
  private final Problem problem;
  private final int period;
  private final FlowBounds reach;
  private final Products products;
  private final boolean bounding;
  private final Map<RelaxationError, String> doubts;

  BusDemand(PeriodBuilder builder) {
    radial = builder.radial();
    problem = builder.problem();
    period = builder.period();
    reach = builder.bounds();
    products = builder.products();
    bounding = builder.purpose() == Purpose.BOUND;
    doubts = builder.relaxationErrors();
  }

  /** The draw of a section's bus at a squared voltage. */
  Flow at(int section, Linear square) {
    List<Flow> draws = new ArrayList<>();
    draws.add(Flow.of(radial.feeder.shuntKva(section), square));
    for (Customer customer : radial.at(section).customers()) {
      Complex rated = customer.ratedKva(radial.point(period));
      draws.add(
          new Flow(
              rated.re() == 0
                  ? Linear.ZERO
                  : served(customer, false, section, square).times(rated.re()),
              rated.im() == 0
                  ? Linear.ZERO
                  : served(customer, true, section, square).times(rated.im())));
    }
    for (int device : radial.at(section).devices()) {
      draws.add(new Flow(output(device, false).times(-1), output(device, true).times(-1)));
    }
    for (int capacitor : radial.at(section).capacitors()) {
      draws.add(capacitor(capacitor, section, square));
    }
    return Flow.sum(draws);
  }

  /** As a multiple of the rating. */
  private Linear served(Customer customer, boolean reactive, int section, Linear square) {
    LoadLine line = customer.line(reactive, reach.loadVoltagePu(section));
    Linear served = square.times(line.slope()).plus(line.constant());
    if (customer.shedControl() >= 0) {
      Linear shed = Linear.of(radial.equipment.variable(customer.shedControl(), period));
      served = served.minus(shed.times(line.constant()));
      if (line.slope() != 0) {
        Linear both =
            products.envelope(shed, new Interval(0, 1), square, reach.squaredVoltage(section));
        served = served.minus(both.times(line.slope()));
      }
    }
    if (line.misfit() > MOST_MISFIT) {
      doubts.putIfAbsent(RelaxationError.LOAD_MODEL, customer.element().id());
    } else if (bounding && line.misfit() > 0) {
      served = served.plus(Linear.of(problem.addVariable(period, -1, 1), line.misfit()));
    }
    return served;
  }

  private Linear output(int device, boolean reactive) {
    List<Integer> controls = radial.powerControls(device, reactive);
    if (controls.isEmpty()) {
      return Linear.constant(radial.idlePower(period, device, reactive));
    }
    List<Linear> phases =
        controls.stream()
            .map(control -> Linear.of(radial.equipment.variable(control, period)))
            .toList();
    for (Linear other : phases.subList(1, phases.size())) {
      problem.addEqual(other.minus(phases.get(0)), 0);
      doubts.putIfAbsent(RelaxationError.PER_PHASE, radial.study.devices().get(device).name());
    }
    return Linear.sum(phases);
  }

  private Flow capacitor(int index, int section, Linear square) {
    Capacitor bank = radial.feeder.network().capacitors().get(index);
    int control = radial.control(new FlowParameter.CapacitorPosition(index));
    if (control < 0) {
      int closed = (int) radial.point(period).capacitor(index);
      return Flow.of(radial.feeder.capacitorKva(bank, closed), square);
    }
    // The steps of a scheduled bank are equal.
    int position = radial.equipment.variable(control, period);
    return Flow.of(
        radial.feeder.capacitorKva(bank, 1),
        products.stepped(position, closed -> closed, square, reach.squaredVoltage(section)));
  }
}
