package org.tercet.internal.output.summary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.study.StudyModel;

/**
 * What all the devices of one kind do: together, and how they differ.
 *
 * @param drawnKw by period, net of what they give
 * @param unmanagedKw what they would draw if left alone
 */
public record KindTotals(
    PowerKind kind, List<DeviceTotals> devices, double[] drawnKw, double[] unmanagedKw) {
  /** More devices than this are spoken of as a fleet, rather than one by one. */
  private static final int FEW_DEVICES = 6;

  private static final int MOST_LISTED = 10;

  /** How a figure varies from device to device. */
  public record Spread(double least, double median, double most) {
    public static Spread of(DoubleStream values) {
      double[] sorted = values.sorted().toArray();
      int last = sorted.length - 1;
      return new Spread(sorted[0], (sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[last]);
    }
  }

  /** For each kind that the study has. */
  public static List<KindTotals> of(StudyModel study, DeviceSchedule schedule) {
    return study.fleet().powerKinds().stream()
        .map(kind -> of(kind, study, schedule))
        .filter(totals -> !totals.devices().isEmpty())
        .toList();
  }

  private static KindTotals of(PowerKind kind, StudyModel study, DeviceSchedule schedule) {
    int[] indices = study.fleet().indicesOf(kind);
    double[] drawnKw = new double[study.periods()];
    double[] unmanagedKw = new double[study.periods()];
    Arrays.setAll(drawnKw, t -> -schedule.totalKw(indices, t));
    Arrays.setAll(
        unmanagedKw,
        t -> -Arrays.stream(indices).mapToDouble(d -> study.devices().get(d).idleKw(t)).sum());
    return new KindTotals(
        kind,
        Arrays.stream(indices).mapToObj(d -> DeviceTotals.of(study, schedule, d)).toList(),
        drawnKw,
        unmanagedKw);
  }

  public double peakKw() {
    return Arrays.stream(drawnKw).reduce(0, Math::max);
  }

  public double unmanagedPeakKw() {
    return Arrays.stream(unmanagedKw).reduce(0, Math::max);
  }

  public boolean isFleet() {
    return devices.size() > FEW_DEVICES;
  }

  public double sum(ToDoubleFunction<DeviceTotals> figure) {
    return devices.stream().mapToDouble(figure).sum();
  }

  public double ratedKw() {
    return sum(each -> each.device().ratedKw());
  }

  /** Whether the devices draw power when left alone, as chargers do. */
  public boolean consumes() {
    return unmanagedPeakKw() > 0;
  }

  /** Of the energy that each takes if they {@link #consumes}, and else of what each gives. */
  public Spread energyEach() {
    return Spread.of(
        devices.stream().mapToDouble(consumes() ? DeviceTotals::takenKwh : DeviceTotals::givenKwh));
  }

  /** Those that are curtailed, by the energy that they lose. */
  public List<DeviceTotals> curtailed() {
    return devices.stream()
        .filter(each -> each.curtailedKwh() > 0)
        .sorted(Comparator.comparingDouble(each -> -each.curtailedKwh()))
        .toList();
  }

  /** An entry of {@code fleet} in {@code summary.json}. */
  public Map<String, Object> summary() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("count", devices.size());
    json.put("rated_kw", ratedKw());
    json.put("given_kwh", sum(DeviceTotals::givenKwh));
    json.put("taken_kwh", sum(DeviceTotals::takenKwh));
    json.put("curtailed_kwh", sum(DeviceTotals::curtailedKwh));
    json.put("given_kwh_each", spread(DeviceTotals::givenKwh));
    json.put("taken_kwh_each", spread(DeviceTotals::takenKwh));
    if (consumes()) {
      json.put("peak_kw", peakKw());
      json.put("unmanaged_peak_kw", unmanagedPeakKw());
    }
    json.put(
        "most_curtailed",
        curtailed().stream().limit(MOST_LISTED).map(KindTotals::curtailment).toList());
    return json;
  }

  private Map<String, Double> spread(ToDoubleFunction<DeviceTotals> figure) {
    Spread spread = Spread.of(devices.stream().mapToDouble(figure));
    Map<String, Double> json = new LinkedHashMap<>();
    json.put("min", spread.least());
    json.put("median", spread.median());
    json.put("max", spread.most());
    return json;
  }

  private static Map<String, Object> curtailment(DeviceTotals of) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("device", of.device().name());
    json.put("bus", of.device().site().bus());
    json.put("kwh", of.curtailedKwh());
    json.put("percent", of.curtailedPercent());
    return json;
  }
}
