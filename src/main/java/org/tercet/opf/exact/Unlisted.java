package org.tercet.opf.exact;

import java.util.Set;
import org.tercet.network.Capacitor;
import org.tercet.result.Dispatch;
import org.tercet.study.Study;

/**
 * What the regulators and capacitors that a study does not list are settled from.
 *
 * @param taps before the first period, by transformer of the network; {@code capacitors} likewise
 * @param stuckTransformers those that their controls cannot move, like {@code stuckCapacitors}
 * @param listedTaps where the study's own regulators stand meanwhile, like {@code listedSteps}
 */
public record Unlisted(
    double[] taps,
    double[] capacitors,
    Set<String> stuckTransformers,
    Set<String> stuckCapacitors,
    double[] listedTaps,
    double[] listedSteps) {

  /** As the feeder and the study give them. */
  public static Unlisted of(Study study) {
    Dispatch idle = Dispatch.idle(study, 0);
    return new Unlisted(
        study.network().transformers().stream()
            .mapToDouble(unit -> unit.tap().position())
            .toArray(),
        study.network().capacitors().stream().mapToDouble(Capacitor::position).toArray(),
        Set.of(),
        Set.of(),
        idle.taps(),
        idle.capacitorSteps());
  }

  /** The dispatch under which the controls settle. */
  Dispatch idle(Study study, int period) {
    Dispatch idle = Dispatch.idle(study, period);
    return new Dispatch(idle.kw(), idle.kvar(), idle.on(), listedTaps, listedSteps, idle.shed());
  }
}
