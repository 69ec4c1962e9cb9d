package org.tercet.internal.opf.evaluate;

import java.util.Set;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.study.StudyModel;

/**
 * What the regulators and capacitors that a study does not list are settled from.
 *
 * @param taps before the first period, by transformer of the network; {@code capacitors} likewise
 * @param stuckTransformers those that their controls cannot move, like {@code stuckCapacitors}
 * @param listed where the study's own switched devices stand meanwhile
 */
public record LocalControlStart(
    double[] taps,
    double[] capacitors,
    Set<String> stuckTransformers,
    Set<String> stuckCapacitors,
    double[] listed) {

  /** As the feeder and the study give them. */
  public static LocalControlStart of(StudyModel study) {

    return new LocalControlStart(
        study.network().transformers().stream()
            .mapToDouble(unit -> unit.tap().position())
            .toArray(),
        study.network().capacitors().stream().mapToDouble(Capacitor::position).toArray(),
        Set.of(),
        Set.of(),
        Dispatch.idle(study, 0).positions());
  }

  /** The dispatch under which the controls settle. */
  Dispatch idle(StudyModel study, int period) {
    Dispatch idle = Dispatch.idle(study, period);
    return new Dispatch(idle.kw(), idle.kvar(), idle.on(), listed, idle.shed());
  }
}
