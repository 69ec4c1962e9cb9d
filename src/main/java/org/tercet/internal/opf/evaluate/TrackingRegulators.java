package org.tercet.internal.opf.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.device.Switching;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.study.StudyModel;

/**
 * A smooth stand-in for regulators that act: each tap slides so that its controller's reading stays
 * in the middle of the deadband. With taps held, a schedule would spend its kvar on moving voltages
 * that the regulators then move back.
 */
public final class TrackingRegulators {
  private final Evaluator exact;
  private final Evaluator tracking;
  private final Evaluation from;

  /** Their indices in the network. */
  private final int[] transformers;

  /** Around the positions of one settling, in which capacitors are held. */
  public TrackingRegulators(Evaluator exact, Evaluation from, double rampPu) {
    this.exact = exact;
    this.from = from;
    StudyModel study = exact.study();
    LocalControls controls = from.controls().controls;
    transformers = controls.regulated();
    List<SwitchedDevice> switched = new ArrayList<>(study.switched());
    for (int index : transformers) {
      Transformer transformer = study.network().transformers().get(index);
      int reach = transformer.tap().steps();
      // Beyond the real ends, so that the reading can always be held.
      switched.add(
          new SteplessTap(
              transformer.name(), new Switching(-reach, reach, 0, OptionalInt.empty(), 0)));
    }
    tracking =
        exact.standIn(
            study.withFleet(study.fleet().withSwitched(switched)),
            new Surrogate(
                from.controls(), exact.eachPeriod(t -> controls.aims(from.flow(t))), rampPu));
  }

  public Evaluator evaluator() {
    return tracking;
  }

  /** The settling's schedule, with its taps. */
  public DeviceSchedule start() {
    return withPositions(
        from.schedule(),
        t ->
            DoubleStream.concat(
                    Arrays.stream(from.schedule().at(t).positions()),
                    Arrays.stream(transformers).mapToDouble(from.flow(t).point()::tap))
                .toArray());
  }

  /** One of the stand-in's schedules, without its taps. */
  public DeviceSchedule forStudy(DeviceSchedule found) {
    return withPositions(
        found, t -> Arrays.copyOf(found.at(t).positions(), exact.study().switched().size()));
  }

  private static DeviceSchedule withPositions(
      DeviceSchedule schedule, IntFunction<double[]> positions) {
    return new DeviceSchedule(
        IntStream.range(0, schedule.periods().size())
            .mapToObj(
                t -> {
                  Dispatch each = schedule.at(t);
                  return new Dispatch(
                      each.kw(), each.kvar(), each.on(), positions.apply(t), each.shed());
                })
            .toList());
  }
}
