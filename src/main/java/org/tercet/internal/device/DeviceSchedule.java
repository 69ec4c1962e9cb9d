package org.tercet.internal.device;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A dispatch for each period of a study. */
public record DeviceSchedule(List<Dispatch> periods) {
  public DeviceSchedule {
    periods = List.copyOf(periods);
  }

  public static DeviceSchedule idle(StudyView study) {
    return new DeviceSchedule(
        IntStream.range(0, study.periods()).mapToObj(t -> Dispatch.idle(study, t)).toList());
  }

  public Dispatch at(int period) {
    return periods.get(period);
  }

  /** The energy that one kind of device gives, or with a sign of -1 takes, leg by leg. */
  public double deliveredKwh(StudyView study, DeviceKind kind, int sign) {
    double kw = 0;
    for (int d : study.fleet().indicesOf(kind)) {
      for (Dispatch dispatch : periods) {
        for (double leg : dispatch.kw()[d]) {
          kw += Math.max(0, sign * leg);
        }
      }
    }
    return kw * study.stepHours();
  }

  /** What the devices were asked for and do not get, as notes. */
  public List<String> shortfalls(StudyView study) {
    List<Device> devices = study.fleet().devices();
    return IntStream.range(0, devices.size())
        .mapToObj(d -> devices.get(d).shortfalls(study, this, d))
        .flatMap(List::stream)
        .toList();
  }

  /** In a schedule as delivered, the energy that the curves of the study's inverters curtail. */
  public double cutByCurvesKwh(double stepHours) {
    return stepHours * periods.stream().mapToDouble(Dispatch::cutByCurvesKw).sum();
  }

  /** The total power of some devices in a period. */
  public double totalKw(int[] devices, int period) {
    return Arrays.stream(devices).mapToDouble(at(period)::totalKw).sum();
  }

  /** The steps that a switched device moves, starting from a position. */
  public double stepsMoved(int index, double from) {
    double steps = 0;
    double before = from;
    for (Dispatch dispatch : periods) {
      steps += Math.abs(dispatch.positions()[index] - before);
      before = dispatch.positions()[index];
    }
    return steps;
  }
}
