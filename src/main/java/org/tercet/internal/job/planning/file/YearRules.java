package org.tercet.internal.job.planning.file;

import java.util.Arrays;
import org.tercet.internal.device.Device;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.job.planning.scenario.OltcOffer;
import org.tercet.internal.job.planning.scenario.Year;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.study.Grid;
import org.tercet.internal.study.StudyModel;

/** What planning needs of a study, beyond what solving does. */
final class YearRules {
  private YearRules() {}

  /** Notes mistakes and warnings at the line that names the study, and returns its days. */
  static int check(StudyModel study, Field named) {
    Year year = new Year(study);
    if (Math.abs(year.periodsADay() * study.stepHours() - 24) > 1e-6) {
      named.reject(
          "a day must be a whole number of periods, but step_minutes is "
              + Numbers.text(60 * study.stepHours()));
      return Integer.MAX_VALUE;
    }
    if (study.periods() % year.periodsADay() != 0) {
      named.reject(
          "planning needs whole days of "
              + year.periodsADay()
              + " periods, but the study has "
              + study.periods());
      return Integer.MAX_VALUE;
    }
    if (!year.isCalendarYear()) {
      named.warn(
          "its "
              + 24 * year.days()
              + " hours are no calendar year; their running costs are scaled to 365 days");
    }
    Grid grid = study.grid();
    if (!grid.demandCharges().isEmpty()) {
      named.reject(
          "planning prices each day alone, so it cannot hold grid.demand_charges; take them out");
    }
    if (grid.price().max() <= 0) {
      named.warn("it has no positive grid.price, so losses cost nothing");
    } else if (grid.price().min() < 0) {
      named.warn("where grid.price is negative, losses count as free");
    }
    if (grid.importBlocks().size() > 1
        || !Arrays.equals(
            grid.exportPrice().toArray(study.periods()), grid.price().toArray(study.periods()))) {
      named.warn(
          "planning values all energy at the first import price; export_price and further blocks play no part");
    }
    if (!study.fleet().loadControls().isEmpty()) {
      named.warn("a plan serves all load; shedding_cost plays no part");
    }
    for (Device device : study.devices()) {
      if (!device.horizonKeys().isEmpty()) {
        named.reject(
            "a plan values each day alone, so it cannot hold "
                + String.join(" or ", device.horizonKeys())
                + " of "
                + device.name());
      }
    }
    return year.days();
  }

  /** A step wider than the band would leave voltages that no position serves. */
  static void checkStep(StudyModel study, OltcOffer offer, Field step) {
    Limits limits = study.limits();
    if (offer.ratio(offer.lowest() + 1) * limits.minVoltagePu()
        > offer.ratio(offer.lowest()) * limits.maxVoltagePu()) {
      step.reject("one step is wider than the study's voltage band");
    }
  }
}
