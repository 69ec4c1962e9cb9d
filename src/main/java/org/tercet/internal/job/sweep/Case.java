package org.tercet.internal.job.sweep;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.study.StudyModel;

/**
 * The study of one run.
 *
 * @param feeder a digest of the feeder's files
 * @param group a digest of everything but the objective
 * @param files all that were read for it
 */
record Case(StudyModel study, String feeder, String group, List<Path> files) {
  /** A digest of all inputs. */
  String digest() {
    return Fingerprint.of(group, study.objective().weights(), study.objective().scaling());
  }

  List<ObjectiveTerm> weightedTerms() {
    return Arrays.stream(ObjectiveTerm.values())
        .filter(t -> study.objective().weight(t) > 0)
        .toList();
  }

  /**
   * Equal for runs that may warm-start each other: their schedules have the same shape and they
   * weight the same terms. Otherwise an unweighted term would keep the other run's value.
   */
  List<Object> warmStartKey() {
    return List.of(
        feeder,
        study.periods(),
        study.demand().loads().size(),
        study.devices().stream().map(d -> d.name() + d.site().legs()).toList(),
        study.switched().stream().map(SwitchedDevice::name).toList(),
        weightedTerms());
  }
}
