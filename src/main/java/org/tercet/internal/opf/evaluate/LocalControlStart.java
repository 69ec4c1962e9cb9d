package org.tercet.internal.opf.evaluate;

import java.util.Set;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.study.LocalControlMode;
import org.tercet.internal.study.StudyModel;

/**
 * What the regulators and capacitors that a study does not list are settled from.
 *
 * @param taps before the first period, by transformer of the network; {@code capacitors} likewise
 * @param stuckTransformers those that their controls cannot move, like {@code stuckCapacitors}
 * @param listed where the study's own switched devices stand meanwhile
 * @param openedBanks the ids of the capacitor banks that are in their dead time
 */
public record LocalControlStart(
    double[] taps,
    double[] capacitors,
    Set<String> stuckTransformers,
    Set<String> stuckCapacitors,
    double[] listed,
    Set<String> openedBanks) {
  /** With no bank known to have opened but those that stand open. */
  public LocalControlStart(
      double[] taps,
      double[] capacitors,
      Set<String> stuckTransformers,
      Set<String> stuckCapacitors,
      double[] listed) {
    this(taps, capacitors, stuckTransformers, stuckCapacitors, listed, Set.of());
  }

  /** As the study gives them and the feeder's script leaves them. */
  public static LocalControlStart of(StudyModel study) {

    OperatingPoint point = OperatingPoint.of(study.network(), 0);
    point = study.localControls() == LocalControlMode.ACTING ? point.withSolvedPositions() : point;
    return new LocalControlStart(
        point.taps(), point.capacitors(), Set.of(), Set.of(), Dispatch.idle(study, 0).positions());
  }

  /** The dispatch under which the controls settle. */
  Dispatch idle(StudyModel study, int period) {
    Dispatch idle = Dispatch.idle(study, period);
    return new Dispatch(idle.kw(), idle.kvar(), idle.on(), listed, idle.shed());
  }
}
