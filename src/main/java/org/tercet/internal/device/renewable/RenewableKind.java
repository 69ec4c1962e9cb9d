package org.tercet.internal.device.renewable;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.PowerFactor;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.StarterSection;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.network.Generator;
import org.tercet.internal.text.Text;

/** The section {@code renewables}. */
public enum RenewableKind implements PowerKind {
  KIND;

  @Override
  public String key() {
    return "renewables";
  }

  @Override
  public String noun() {
    return "renewable";
  }

  @Override
  public List<? extends Device> read(Field section, ReadContext context) {
    return DeviceEntry.all(section, RenewableReader.KEYS, "pvsystem", context).stream()
        .map(entry -> RenewableReader.read(entry, context))
        .toList();
  }

  @Override
  public List<String> columns() {
    return DeviceKind.withInner(RenewableReader.KEYS, Map.of("min_power_factor", PowerFactor.KEYS));
  }

  @Override
  public List<String> seriesKeys() {
    return List.of("available");
  }

  @Override
  public List<String> starter(FeederIndex feeder) {
    return StarterSection.of(
        key(),
        feeder,
        Generator.Solar.class,
        "{name: new-pv, bus: %s, max_kw: 100, available: 0.8, curtailable: true}",
        (solar, keys) -> keys.put("curtailable", true));
  }

  @Override
  public Optional<String> activity(StudyView study, DeviceSchedule schedule) {
    boolean hasCurves =
        study.fleet().devices().stream().anyMatch(device -> device.curves().isPresent());
    double used = schedule.deliveredKwh(study, this, 1);
    double available = 0;
    for (int d : study.fleet().indicesOf(this)) {
      for (int t = 0; t < study.periods(); t++) {
        available += study.stepHours() * study.fleet().devices().get(d).idleKw(t);
      }
    }
    return Optional.of(
        "renewables give "
            + Text.kwh(used)
            + ", with "
            + Text.kwh(available - used)
            + " curtailed"
            + (hasCurves
                ? " (" + Text.kwh(schedule.cutByCurvesKwh(study.stepHours())) + " by their curves)"
                : ""));
  }
}
