package org.tercet.internal.device.generator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.PowerFactor;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.StarterSection;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.network.Generator;
import org.tercet.internal.text.Text;

/** The section {@code generators}. */
public enum GeneratorKind implements PowerKind {
  KIND;

  @Override
  public String key() {
    return "generators";
  }

  @Override
  public String noun() {
    return "generator";
  }

  @Override
  public List<? extends Device> read(Field section, ReadContext context) {
    return DeviceEntry.all(section, GeneratorReader.KEYS, "generator", context).stream()
        .map(entry -> GeneratorReader.read(entry))
        .toList();
  }

  @Override
  public List<String> columns() {
    return DeviceKind.withInner(
        GeneratorReader.KEYS,
        Map.of("cost", GeneratorReader.COST_KEYS, "min_power_factor", PowerFactor.KEYS));
  }

  @Override
  public List<String> measuredKeys() {
    return List.of("kw", "on");
  }

  @Override
  public List<String> starter(FeederIndex feeder) {
    return StarterSection.of(
        key(),
        feeder,
        Generator.Machine.class,
        "{name: new-generator, bus: %s, max_kw: 100, cost: {linear: 0.08}}",
        (machine, keys) -> keys.put("cost", Map.of("linear", 0.08)));
  }

  @Override
  public Optional<String> activity(StudyView study, DeviceSchedule schedule) {
    int starts = 0;
    for (int d = 0; d < study.fleet().devices().size(); d++) {
      if (study.fleet().devices().get(d) instanceof DispatchableGenerator unit) {
        boolean wasOn = unit.initial().on();
        for (Dispatch dispatch : schedule.periods()) {
          starts += dispatch.on()[d] && !wasOn ? 1 : 0;
          wasOn = dispatch.on()[d];
        }
      }
    }
    return Optional.of(
        "generators give "
            + Text.kwh(schedule.deliveredKwh(study, this, 1))
            + ", with "
            + Text.count(starts, "start"));
  }
}
