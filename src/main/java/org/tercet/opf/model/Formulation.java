package org.tercet.opf.model;

import java.util.Map;
import java.util.Optional;
import org.tercet.result.Schedule;
import org.tercet.study.Term;

/** The variables, rows and costs of one piece of equipment, added when it is constructed. */
interface Formulation {
  /** A lever within this share of its rating from a limit is reported as being at it. */
  double NEAR = 1e-4;

  String name();

  /** Adds what the equipment contributes to the objective's terms under a schedule. */
  void score(Schedule schedule, Map<Term, Double> terms);

  /** Removes the solver's rounding from a schedule whose levers were just read from {@code x}. */
  default void finish(double[] x, Schedule schedule) {}

  /** Mends a schedule whose levers were each moved a fraction of the way between two others. */
  default void blend(Schedule from, Schedule to, double fraction, Schedule between) {}

  /** The limit of its own, if any, that keeps one of its levers from rising or from falling. */
  Optional<String> obstacle(Schedule schedule, int period, Lever lever, boolean rising);
}
