package org.tercet.internal.device.shedding;

import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.LoadControl;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.text.Listing;

/** A load that may be shed at constant power factor, at its value of lost load. */
public record SheddableLoad(String name, int load, double costPerKwh) implements LoadControl {
  @Override
  public DeviceKind kind() {
    return SheddingKind.KIND;
  }

  @Override
  public String describe() {
    return name + " at " + Listing.figure(costPerKwh) + " per kWh";
  }

  @Override
  public void formulate(ModelBuilder builder, int index) {
    builder.add(new SheddingFormulation(builder, load, costPerKwh));
  }

  @Override
  public void follow(CarriedPlan plan, int index) {
    for (int t = 0; t < plan.planned().size(); t++) {
      plan.schedule().at(t).shed()[load] =
          plan.now().demandKw(load, t) > 0 ? plan.planned().get(t).shed()[load] : 0;
    }
  }

  @Override
  public void addTo(Fingerprint print) {
    print.add(costPerKwh);
  }
}
