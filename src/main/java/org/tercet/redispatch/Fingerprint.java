package org.tercet.redispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32;
import org.tercet.study.Device;
import org.tercet.study.Generator;
import org.tercet.study.Limits;
import org.tercet.study.Renewable;
import org.tercet.study.Storage;
import org.tercet.study.Study;
import org.tercet.study.Switching;

/** Tells one study from another by what it says, wherever its files are and however laid out. */
final class Fingerprint {
  private final CRC32 sum = new CRC32();

  private Fingerprint() {}

  static String of(Study study) {
    Fingerprint print = new Fingerprint();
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
    return new Fingerprint().add(text).hex();
  }

  private void addDevice(Device device) {
    add(device.name()).add(device.site().bus());
    device.site().legs().forEach(leg -> add(leg.from(), leg.to()));
    if (device instanceof Generator unit) {
      add(unit.minKw(), unit.maxKw(), unit.kva(), unit.startupCost(), unit.mustRun() ? 1 : 0);
      add(unit.minUpHours(), unit.minDownHours(), unit.rampKwPerHour(), unit.emissionsKgPerKwh());
      add(unit.minPowerFactor().injecting(), unit.minPowerFactor().absorbing());
      add(unit.cost().fixed(), unit.cost().linear(), unit.cost().quadratic(), unit.cost().blocks());
    } else if (device instanceof Storage storage) {
      Storage.Battery battery = storage.batteries().get(0);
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

  private Fingerprint add(String text) {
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
