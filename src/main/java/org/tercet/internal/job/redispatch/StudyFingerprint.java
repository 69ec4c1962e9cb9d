package org.tercet.internal.job.redispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.study.StudyModel;

/** Tells one study from another by what it says, wherever its files are and however laid out. */
final class StudyFingerprint {
  private final CRC32 sum = new CRC32();

  private StudyFingerprint() {}

  static String of(StudyModel study) {
    StudyFingerprint print = new StudyFingerprint();
    print.add(
        study.periods(), study.stepHours(), study.grid().maxKva(), study.grid().maxExportKw());
    study.network().buses().forEach(bus -> print.add(bus.name()));
    study.network().elements().forEach(element -> print.add(element.id()));
    Limits limits = study.limits();
    print.add(limits.minVoltagePu(), limits.maxVoltagePu(), limits.maxUnbalancePercent());
    new TreeSet<>(limits.exemptBuses()).forEach(print::add);
    new TreeMap<>(limits.ampacityAmps()).forEach((branch, amps) -> print.add(branch).add(amps));
    print.add(study.objective().scaling().name());
    study.objective().weights().values().forEach(weight -> print.add(weight));
    study.demand().loads().forEach(load -> print.add(load.sheddingCost().orElse(-1)));
    study.grid().importBlocks().forEach(block -> print.add(block.upToKw()));
    study.devices().forEach(print::addDevice);
    for (Switch each : Switch.all(study)) {
      Switching rules = each.rules();
      print
          .add(each.name())
          .add(
              rules.min(),
              rules.max(),
              rules.initial(),
              rules.maxMoves().orElse(-1),
              rules.moveCost());
    }
    study.mapSeries(
        study.periods(),
        series -> {
          print.add(series.toArray(study.periods()));
          return series;
        });
    return print.hex();
  }

  /** A checksum of text. */
  static String of(String text) {
    return new StudyFingerprint().add(text).hex();
  }

  private void addDevice(Device device) {
    add(device.name()).add(device.site().bus());
    device.site().legs().forEach(leg -> add(leg.from(), leg.to()));
    if (device instanceof DispatchableGenerator unit) {
      add(unit.minKw(), unit.maxKw(), unit.kva(), unit.startupCost(), unit.mustRun() ? 1 : 0);
      add(unit.minUpHours(), unit.minDownHours(), unit.rampKwPerHour(), unit.emissionsKgPerKwh());
      add(unit.minPowerFactor().injecting(), unit.minPowerFactor().absorbing());
      add(unit.cost().fixed(), unit.cost().linear(), unit.cost().quadratic(), unit.cost().blocks());
    } else if (device instanceof Storage storage) {
      Storage.BatteryState battery = storage.batteries().get(0);
      add(storage.control().name()).add(storage.mode().name());
      add(storage.maxChargeKw(), storage.maxDischargeKw(), storage.minKw(), storage.kva());
      add(storage.capacityKwh(), storage.minSoc(), storage.maxSoc(), storage.wearCost());
      add(
          storage.chargeEfficiency(),
          storage.dischargeEfficiency(),
          storage.selfDischargePerHour());
      add(battery.initialKwh(), battery.finalKwh().orElse(-1), battery.maxModeChanges().orElse(-1));
    } else if (device instanceof Renewable plant) {
      add(plant.maxKw(), plant.kva().orElse(-1), plant.curtailable() ? 1 : 0);
    }
  }

  private StudyFingerprint add(String text) {
    sum.update(text.getBytes(UTF_8));
    sum.update(0);
    return this;
  }

  /** As floats, so that the last bits of a computed weight may differ between machines. */
  private void add(double... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * numbers.length);
    for (double number : numbers) {
      bytes.putFloat((float) number);
    }
    sum.update(bytes.array());
  }

  private String hex() {
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
