package org.tercet.internal.job.redispatch.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.LoadControl;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.job.redispatch.horizon.StepDevice;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.study.Demand;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.TimeSeries;

/** Tells one study from another by what it says, wherever its files are and however laid out. */
final class StudyFingerprint {
  private StudyFingerprint() {}

  /** State files hold this, so the order of its parts must not change. */
  static String of(StudyModel study) {
    Fingerprint print = new Fingerprint();
    addSettings(print, study, study.network().elements().stream().map(Element::id));
    study.devices().forEach(device -> addTo(print, device));
    StepDevice.all(study).forEach(each -> each.rules().addTo(print.add(each.name())));
    study.mapSeries(study.periods(), adding(print, study));
    return print.checksum();
  }

  /** Of all that stays the same when devices are added or removed. */
  static String withoutDevices(StudyModel study) {
    Fingerprint print = new Fingerprint();
    // A device may take the place of a generator, and a regulator may turn a line into a
    // transformer.
    addSettings(
        print,
        study,
        study.network().elements().stream()
            .filter(element -> !(element instanceof Generator))
            .map(Element::name));
    Demand loads = new Demand(study.demand().scale(), study.demand().loads(), List.of());
    new StudyModel(
            study.place(),
            study.feeder(),
            study.periods(),
            study.stepHours(),
            study.endHours(),
            study.clock(),
            loads,
            study.grid(),
            study.limits(),
            study.objective(),
            study.fleet().withDevices(List.of()),
            study.localControls(),
            study.capacity(),
            List.of())
        .mapSeries(study.periods(), adding(print, study));
    return print.checksum();
  }

  static String ofDevice(StudyModel study, Device device) {
    Fingerprint print = new Fingerprint().add(device.kind().key());
    addTo(print, device);
    device.mapSeries(adding(print, study));
    return print.checksum();
  }

  private static void addSettings(Fingerprint print, StudyModel study, Stream<String> elements) {
    print.add(
        study.periods(), study.stepHours(), study.limits().maxKva(), study.limits().maxExportKw());
    study.network().buses().forEach(bus -> print.add(bus.name()));
    elements.forEach(print::add);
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
  }

  private static void addTo(Fingerprint print, Device device) {
    print.add(device.name()).add(device.site().bus());
    // A neutral counts as ground, as it did when the first state files were written.
    device
        .site()
        .legs()
        .forEach(leg -> print.add(leg.from(), leg.isBetweenPhases() ? leg.to() : 0));
    device.addTo(print);
  }

  private static UnaryOperator<TimeSeries> adding(Fingerprint print, StudyModel study) {
    return series -> {
      print.add(series.toArray(study.periods()));
      return series;
    };
  }
}
