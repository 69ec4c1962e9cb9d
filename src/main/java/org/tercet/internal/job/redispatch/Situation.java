package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.study.DemandCharge;
import org.tercet.internal.study.StudyModel;

/**
 * All that the past leaves to the future, at the start of a period.
 *
 * @param period counted from 0, and on through the repeats of a study
 * @param devices the study's, each in the state that it has reached
 * @param switches by {@link Switch}
 * @param unavailable the names of devices and switches
 * @param forecasts by profile column: the values that replace the study's, from this period on
 * @param peaksKw by demand charge: the highest import that it has billed
 */
record Situation(
    int period,
    List<Device> devices,
    List<SwitchState> switches,
    Set<String> unavailable,
    Map<String, double[]> forecasts,
    List<Double> peaksKw) {

  /** Where a switch is, and how many steps of its budget it has used. */
  record SwitchState(double position, int moves) {
    SwitchState movedTo(double other) {
      return new SwitchState(other, moves + (int) Math.round(Math.abs(other - position)));
    }
  }

  static Situation initial(StudyModel study, List<Switch> switches) {
    return new Situation(
        0,
        study.devices(),
        switches.stream().map(each -> new SwitchState(each.initial(), 0)).toList(),
        Set.of(),
        Map.of(),
        study.grid().demandCharges().stream().map(DemandCharge::peakSoFarKw).toList());
  }

  /** After some periods of one dispatch, with the switches at these positions. */
  Situation after(StudyModel study, int periods, Dispatch dispatch, double[] positions) {
    double hours = periods * study.stepHours();
    boolean renews = (period + periods) / study.periods() > period / study.periods();
    List<Device> moved = new ArrayList<>();
    for (int d = 0; d < devices.size(); d++) {
      Device next = devices.get(d).after(dispatch, d, hours);
      moved.add(renews ? next.renewed(study.devices().get(d)) : next);
    }
    List<SwitchState> newSwitches = new ArrayList<>();
    for (int s = 0; s < positions.length; s++) {
      newSwitches.add(
          renews ? new SwitchState(positions[s], 0) : switches.get(s).movedTo(positions[s]));
    }
    Map<String, double[]> later = new TreeMap<>();
    forecasts.forEach(
        (column, values) -> {
          if (values.length > periods) {
            later.put(column, Arrays.copyOfRange(values, periods, values.length));
          }
        });
    return new Situation(period + periods, moved, newSwitches, unavailable, later, peaksKw);
  }

  /**
   * With the peaks raised to what a period imported.
   *
   * @param billedKw by demand charge: that import, or 0 if the charge does not count the period
   */
  Situation billed(double[] billedKw) {
    List<Double> peaks =
        IntStream.range(0, peaksKw.size())
            .mapToObj(c -> Math.max(peaksKw.get(c), billedKw[c]))
            .toList();
    return new Situation(period, devices, switches, unavailable, forecasts, peaks);
  }
}
