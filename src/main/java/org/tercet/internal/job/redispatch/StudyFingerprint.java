package org.tercet.internal.job.redispatch;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.LoadControl;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.study.StudyModel;

/** Tells one study from another by what it says, wherever its files are and however laid out. */
final class StudyFingerprint {
  private StudyFingerprint() {}

  /** State files hold this, so the order of its parts must not change. */
  static String of(StudyModel study) {
    Fingerprint print = new Fingerprint();
    print.add(
        study.periods(), study.stepHours(), study.limits().maxKva(), study.limits().maxExportKw());
    study.network().buses().forEach(bus -> print.add(bus.name()));
    study.network().elements().forEach(element -> print.add(element.id()));
    study.limits().addTo(print);
    print.add(study.objective().scaling().name());
    study.objective().weights().values().forEach(weight -> print.add(weight));
    Map<Integer, LoadControl> controls = new HashMap<>();
    study.fleet().loadControls().forEach(control -> controls.put(control.load(), control));
    for (int load = 0; load < study.network().loads().size(); load++) {
      Optional.ofNullable(controls.get(load))
          .ifPresentOrElse(control -> control.addTo(print), () -> print.add(-1));
    }
    study.grid().importBlocks().forEach(block -> print.add(block.upToKw()));
    study.grid().demandCharges().forEach(charge -> print.add(charge.perKw(), charge.peakSoFarKw()));
    for (Device device : study.devices()) {
      print.add(device.name()).add(device.site().bus());
      // A neutral counts as ground, as it did when the first state files were written.
      device
          .site()
          .legs()
          .forEach(leg -> print.add(leg.from(), leg.isBetweenPhases() ? leg.to() : 0));
      device.addTo(print);
    }
    Switch.all(study).forEach(each -> each.rules().addTo(print.add(each.name())));
    study.mapSeries(
        study.periods(),
        series -> {
          print.add(series.toArray(study.periods()));
          return series;
        });
    return print.checksum();
  }
}
