package org.tercet.internal.job.redispatch.horizon;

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
 * @param steps by {@link StepDevice}
 * @param forecasts by profile column: the values that replace the study's, from this period on
 * @param peaksKw by demand charge: the highest import that it has billed
 * @param voltageErrors the latest for each node that has been measured, in the order of their names
 */
public record Situation(
    int period,
    List<Device> devices,
    List<StepState> steps,
    Outages outages,
    Map<String, double[]> forecasts,
    List<Double> peaksKw,
    List<VoltageError> voltageErrors) {

  /** A meter that has been silent for a day says nothing of the model any more. */
  private static final double VOLTAGE_ERROR_HOURS = 24;

  /** Where a regulator or capacitor is, and how many steps of its budget it has used. */
  public record StepState(double position, int moves) {
    public StepState movedTo(double other) {
      return new StepState(other, moves + (int) Math.round(Math.abs(other - position)));
    }
  }

  /**
   * What holds until a line changes it.
   *
   * @param unavailable the names of devices, regulators and capacitors
   * @param switches by the id of each line that is not as the feeder has it: whether it is closed
   */
  public record Outages(Set<String> unavailable, Map<String, Boolean> switches) {
    static final Outages NONE = new Outages(Set.of(), Map.of());
  }

  public static Situation initial(StudyModel study, List<StepDevice> stepDevices) {
    return new Situation(
        0,
        study.devices(),
        stepDevices.stream().map(each -> new StepState(each.initial(), 0)).toList(),
        Outages.NONE,
        Map.of(),
        study.grid().demandCharges().stream().map(DemandCharge::peakSoFarKw).toList(),
        List.of());
  }

  /** After some periods of one dispatch, with regulators and capacitors at these positions. */
  Situation after(StudyModel study, int periods, Dispatch dispatch, double[] positions) {
    double hours = periods * study.stepHours();
    boolean renews = (period + periods) / study.periods() > period / study.periods();
    List<Device> moved = new ArrayList<>();
    for (int d = 0; d < devices.size(); d++) {
      Device next = devices.get(d).after(dispatch, d, hours);
      moved.add(renews ? next.renewed(study.devices().get(d)) : next);
    }
    List<StepState> stepped = new ArrayList<>();
    for (int s = 0; s < positions.length; s++) {
      stepped.add(renews ? new StepState(positions[s], 0) : steps.get(s).movedTo(positions[s]));
    }
    Map<String, double[]> later = new TreeMap<>();
    forecasts.forEach(
        (column, values) -> {
          if (values.length > periods) {
            later.put(column, Arrays.copyOfRange(values, periods, values.length));
          }
        });
    double oldest = period + periods - VOLTAGE_ERROR_HOURS / study.stepHours();
    List<VoltageError> recent =
        voltageErrors.stream().filter(error -> error.period() >= oldest).toList();
    return new Situation(period + periods, moved, stepped, outages, later, peaksKw, recent);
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
    return new Situation(period, devices, steps, outages, forecasts, peaks, voltageErrors);
  }

  /** The model's errors were those of another network if a switch has moved, and are dropped. */
  public Situation withOutages(Outages others) {
    List<VoltageError> errors =
        others.switches().equals(outages.switches()) ? voltageErrors : List.of();
    return new Situation(period, devices, steps, others, forecasts, peaksKw, errors);
  }

  public Situation withSteps(List<StepState> others) {
    return new Situation(period, devices, others, outages, forecasts, peaksKw, voltageErrors);
  }

  public Situation withVoltageErrors(List<VoltageError> others) {
    return new Situation(period, devices, steps, outages, forecasts, peaksKw, others);
  }
}
