package org.tercet.internal.job.planning.scenario;

/** The rows of the annual cost table. */
public enum CostItem {
  STORAGE("storage_investment", "Investment in storage"),
  OLTC("oltc_investment", "Investment in tap changers"),
  LOSSES("losses", "Energy losses"),
  ARBITRAGE("arbitrage", "Energy into new storage, less sales"),
  OLTC_WEAR("oltc_wear", "Wear of new tap changers"),
  WEAR("wear", "Wear of existing equipment"),
  DEVICES("devices", "Running existing devices, less sales");

  private final String key;
  private final String label;

  CostItem(String key, String label) {
    this.key = key;
    this.label = label;
  }

  public String key() {
    return key;
  }

  public String label() {
    return label;
  }
}
