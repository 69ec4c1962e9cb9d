package org.tercet.internal.io.study;

import java.util.List;
import java.util.stream.Stream;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.capacitor.CapacitorKind;
import org.tercet.internal.device.generator.GeneratorKind;
import org.tercet.internal.device.regulator.RegulatorKind;
import org.tercet.internal.device.renewable.RenewableKind;
import org.tercet.internal.device.shedding.SheddingKind;
import org.tercet.internal.device.storage.StorageKind;
import org.tercet.internal.device.vehicle.VehicleKind;

/** The kinds of equipment that a study may have, and the keys that follow from them. */
public record DeviceKinds(List<DeviceKind> all) {
  /** A new kind is registered here. Reports follow this order. */
  public static final DeviceKinds STANDARD =
      new DeviceKinds(
          List.of(
              GeneratorKind.KIND,
              StorageKind.KIND,
              RenewableKind.KIND,
              VehicleKind.KIND,
              RegulatorKind.KIND,
              CapacitorKind.KIND,
              SheddingKind.KIND));

  /** The keys at the top of a study file. */
  public List<String> studyKeys() {
    return Stream.concat(
            Stream.of(
                "$schema",
                "format",
                "extends",
                "feeder",
                "profiles",
                "periods",
                "step_minutes",
                "start_hour",
                "start",
                "time_zone",
                "local_controls",
                "loads",
                "grid",
                "limits",
                "objective",
                "envelopes",
                "hosting"),
            all.stream().map(DeviceKind::key))
        .distinct()
        .toList();
  }

  /** The keys whose value may name a profile column. */
  List<String> seriesKeys() {
    return Stream.concat(
            Stream.of(
                "scale",
                "kvar_scale",
                "price",
                "export_price",
                "emissions_kg_per_kwh",
                "voltage_pu",
                "max_kva",
                "max_import_kw",
                "max_export_kw",
                "in_service",
                "when",
                "column"),
            all.stream().flatMap(kind -> kind.seriesKeys().stream()))
        .toList();
  }
}
