package org.tercet.internal.job.planning.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.io.feeder.Neutrals;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.study.Demand;
import org.tercet.internal.study.StudyModel;

/**
 * The candidates.
 *
 * @param base the year as it is, valued in money, with each day standing alone
 * @param storage each at its largest size
 */
public record Sites(
    PlanScenario scenario, StudyModel base, List<Storage> storage, List<Oltc> oltcs) {
  /** The buses that screening could not cure, and those that the planner names. */
  public static Sites of(
      PlanScenario scenario,
      StudyModel base,
      Nodes nodes,
      List<String> troubled,
      List<String> offLimits) {
    Neutrals neutrals = new Neutrals(base.network(), nodes);
    List<Storage> storage = new ArrayList<>();
    for (StorageOffer offer : scenario.storage().stream().toList()) {
      for (String bus :
          inOrder(base, spread(troubled, scenario.maxStorageSites()), offer.buses())) {
        List<Integer> phases =
            Stream.of(1, 2, 3)
                .filter(
                    phase ->
                        nodes.index(bus, phase) >= 0 && nodes.isEnergised(nodes.index(bus, phase)))
                .toList();
        String name = "storage_" + bus;
        while (base.device(name).isPresent()) {
          name += "_new";
        }
        storage.add(
            offer.device(
                name,
                offer.site(bus, phases, neutrals.of(bus)),
                offer.maxKwh(),
                offer.minSoc() * offer.maxKwh()));
      }
    }
    List<Oltc> oltcs = new ArrayList<>();
    for (OltcOffer offer : scenario.oltc().stream().toList()) {
      for (String bus : inOrder(base, offLimits, offer.buses())) {
        double peakKva = peakKva(base, bus);
        if (peakKva > 0) {
          oltcs.add(new Oltc(bus, offer.kva(bus, peakKva)));
        }
      }
    }
    return new Sites(scenario, base, storage, oltcs);
  }

  /** At most {@code most} of them, from the worst to the mildest at even strides. */
  private static List<String> spread(List<String> buses, int most) {
    int count = Math.min(most, buses.size());
    return IntStream.range(0, count).mapToObj(k -> buses.get(k * buses.size() / count)).toList();
  }

  private static List<String> inOrder(StudyModel study, List<String> screened, List<String> named) {
    return Stream.concat(screened.stream(), named.stream())
        .distinct()
        .sorted(Comparator.comparingInt(study.network()::busIndex))
        .toList();
  }

  /** The most that a bus's customers draw or give in any period; 0 if it has none. */
  private static double peakKva(StudyModel study, String bus) {
    double[] kw = new double[study.periods()];
    double[] kvar = new double[kw.length];
    Demand demand = study.demand();
    for (int k = 0; k < demand.loads().size(); k++) {
      Load load = study.network().loads().get(k);
      for (int t = 0; t < kw.length && load.wiring().bus().equals(bus); t++) {
        kw[t] += load.kw() * demand.kwMultiplier(k, t);
        kvar[t] += load.kvar() * demand.kvarMultiplier(k, t);
      }
    }
    for (int k = 0; k < demand.generators().size(); k++) {
      Generator unit = study.network().generators().get(k);
      for (int t = 0; t < kw.length && unit.wiring().bus().equals(bus); t++) {
        kw[t] -= unit.kw() * demand.generators().get(k).kw().at(t);
        kvar[t] -= unit.kvar() * demand.generators().get(k).kvar().at(t);
      }
    }
    for (Device plant : study.devices()) {
      for (int t = 0; t < kw.length && plant.site().bus().equals(bus); t++) {
        kw[t] -= plant.idleKw(t);
      }
    }
    return IntStream.range(0, kw.length)
        .mapToDouble(t -> Math.hypot(kw[t], kvar[t]))
        .max()
        .orElse(0);
  }

  /** The year with the storage after its own devices. */
  StudyModel study() {
    return base.withDevices(Stream.concat(base.devices().stream(), storage.stream()).toList());
  }

  /** Only the sites where a design buys something, each at the size bought. */
  public Sites bought(Design design) {
    List<Storage> sized = new ArrayList<>();
    for (int s = 0; s < storage.size(); s++) {
      Storage largest = storage.get(s);
      if (design.kwh().get(s) > 0) {
        sized.add(
            scenario
                .storage()
                .orElseThrow()
                .device(
                    largest.name(),
                    largest.site(),
                    design.kwh().get(s),
                    design.midnightKwh().get(s)));
      }
    }
    return new Sites(
        scenario,
        base,
        sized,
        IntStream.range(0, oltcs.size())
            .filter(k -> design.oltcs().get(k) > 0)
            .mapToObj(oltcs::get)
            .toList());
  }

  /** A schedule without the storage that a design does not buy. */
  public DeviceSchedule narrowed(DeviceSchedule schedule, Design design) {
    int own = base.devices().size();
    int[] kept =
        IntStream.range(0, own + storage.size())
            .filter(d -> d < own || design.kwh().get(d - own) > 0)
            .toArray();
    List<Dispatch> periods = new ArrayList<>();
    for (Dispatch all : schedule.periods()) {
      periods.add(
          new Dispatch(
              Arrays.stream(kept).mapToObj(d -> all.kw()[d]).toArray(double[][]::new),
              Arrays.stream(kept).mapToObj(d -> all.kvar()[d]).toArray(double[][]::new),
              Arrays.copyOf(all.on(), kept.length),
              all.positions(),
              all.shed()));
    }
    return new DeviceSchedule(periods);
  }

  /** Everything here, at the size that it has here. */
  public Design all() {
    return new Design(
        storage.stream().map(Storage::capacityKwh).toList(),
        storage.stream().map(unit -> unit.batteries().get(0).initialKwh() / unit.share()).toList(),
        Collections.nCopies(oltcs.size(), 1.0));
  }

  public List<String> oltcBuses() {
    return oltcs.stream().map(Oltc::bus).toList();
  }

  /** What owning everything here costs a year. */
  public Costs ownership() {
    return Costs.of(
            CostItem.STORAGE,
            storage.stream()
                .mapToDouble(
                    unit -> scenario.storage().orElseThrow().tariff().annual(unit.capacityKwh()))
                .sum())
        .plus(
            CostItem.OLTC,
            oltcs.stream()
                .mapToDouble(oltc -> scenario.oltc().orElseThrow().tariff().annual(oltc.kva()))
                .sum());
  }
}
