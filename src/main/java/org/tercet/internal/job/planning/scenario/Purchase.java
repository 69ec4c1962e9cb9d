package org.tercet.internal.job.planning.scenario;

import org.tercet.internal.device.storage.Storage;

/**
 * One thing to install.
 *
 * @param kind "storage" or "oltc"
 * @param kwh NaN for a tap changer, like {@code kw} and {@code kvar}
 * @param kva of the converter or the transformer
 */
public record Purchase(
    String kind,
    String bus,
    double kwh,
    double kw,
    double kvar,
    double kva,
    double price,
    double annualCost) {
  public static Purchase of(Storage unit, StorageOffer offer) {
    double kwh = unit.capacityKwh();
    return new Purchase(
        "storage",
        unit.site().bus(),
        kwh,
        unit.maxDischargeKw(),
        offer.kvarPerKw() * unit.maxDischargeKw(),
        unit.kva(),
        offer.tariff().price(kwh),
        offer.tariff().annual(kwh));
  }

  public static Purchase of(Oltc oltc, OltcOffer offer) {
    return new Purchase(
        "oltc",
        oltc.bus(),
        Double.NaN,
        Double.NaN,
        Double.NaN,
        oltc.kva(),
        offer.tariff().price(oltc.kva()),
        offer.tariff().annual(oltc.kva()));
  }

  public boolean isStorage() {
    return !Double.isNaN(kwh);
  }
}
