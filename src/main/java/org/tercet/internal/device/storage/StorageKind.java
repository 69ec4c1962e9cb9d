package org.tercet.internal.device.storage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.StarterSection;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.network.Generator;
import org.tercet.internal.text.Text;

/** The section {@code storage}. */
public enum StorageKind implements PowerKind {
  KIND;

  @Override
  public String key() {
    return "storage";
  }

  @Override
  public boolean storesEnergy() {
    return true;
  }

  @Override
  public String noun() {
    return "storage";
  }

  @Override
  public List<? extends Device> read(Field section, ReadContext context) {
    return DeviceEntry.all(section, StorageReader.KEYS, "storage", context).stream()
        .map(entry -> StorageReader.read(entry, context))
        .toList();
  }

  @Override
  public List<String> columns() {
    return DeviceKind.withInner(
        StorageReader.KEYS,
        Map.of(
            "soc",
            StorageReader.SOC_KEYS,
            "soc.final",
            StorageReader.FINAL_KEYS,
            "efficiency",
            StorageReader.EFFICIENCY_KEYS));
  }

  @Override
  public List<String> seriesKeys() {
    return List.of("min", "max");
  }

  @Override
  public void join(ModelBuilder builder) {
    RenewableCharging.addRows(builder);
  }

  @Override
  public List<String> measuredKeys() {
    return List.of("energy_kwh");
  }

  @Override
  public String stateKey() {
    return "batteries";
  }

  @Override
  public List<String> starter(FeederIndex feeder) {
    return StarterSection.of(
        key(),
        feeder,
        Generator.Battery.class,
        "{name: new-battery, bus: %s, max_kw: 100, capacity_kwh: 400, efficiency: 0.95}",
        (battery, keys) -> {
          keys.put("capacity_kwh", Numbers.text(battery.capacityKwh()));
          keys.put("self_discharge_per_hour", 0);
          keys.put(
              "soc",
              Tree.Mapping.EMPTY
                  .with("min", Numbers.text(Math.min(battery.minSoc(), battery.soc())))
                  .with("initial", Numbers.text(battery.soc())));
        });
  }

  @Override
  public Optional<String> activity(StudyView study, DeviceSchedule schedule) {
    return Optional.of(
        "storage takes "
            + Text.kwh(schedule.deliveredKwh(study, this, -1))
            + " and gives "
            + Text.kwh(schedule.deliveredKwh(study, this, 1)));
  }
}
