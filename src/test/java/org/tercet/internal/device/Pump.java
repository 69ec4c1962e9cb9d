package org.tercet.internal.device;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.text.Text;
import org.tercet.internal.time.TimeSeries;

/** The smallest kind of device: a pump that must use some energy, whenever that is cheapest. */
record Pump(
    String name, Place place, Site site, double ratedKw, double dueKwh, TimeSeries inService)
    implements Device {
  static final PowerKind KIND =
      new PowerKind() {
        @Override
        public String key() {
          return "pumps";
        }

        @Override
        public String noun() {
          return "pump";
        }

        @Override
        public List<Pump> read(Field section, ReadContext context) {
          return DeviceEntry.all(section, DeviceEntry.keys("kwh"), "", context).stream()
              .map(
                  entry -> {
                    Field item = entry.field();
                    return new Pump(
                        entry.name(),
                        item.place(),
                        entry.site(),
                        entry.maxKw(),
                        item.get("kwh").number(Range.NOT_NEGATIVE),
                        entry.inService());
                  })
              .toList();
        }

        @Override
        public List<String> measuredKeys() {
          return List.of("due_kwh");
        }

        @Override
        public Optional<String> activity(StudyView study, DeviceSchedule schedule) {
          return Optional.of("pumps take " + Text.kwh(schedule.deliveredKwh(study, this, -1)));
        }
      };

  @Override
  public PowerKind kind() {
    return KIND;
  }

  @Override
  public String describe() {
    return site.describe(name) + Text.kwh(dueKwh);
  }

  @Override
  public void formulate(ModelBuilder builder, int index) {
    int[] kw =
        builder.control(
            new ControlVariable.Power(index, 0, site.legs().size(), false),
            t -> isInService(t) ? -ratedKw : 0,
            t -> 0);
    builder.problem.addEqual(
        Linear.sum(
            Arrays.stream(kw)
                .mapToObj(each -> Linear.of(each, -builder.study.stepHours()))
                .toList()),
        dueKwh);
    builder.add(() -> name);
  }

  @Override
  public void follow(CarriedPlan plan, int index) {
    for (int t = 0; t < plan.planned().size(); t++) {
      plan.schedule()
          .at(t)
          .set(index, isInService(t) ? plan.planned().get(t).totalKw(index) : 0, 0);
    }
  }

  @Override
  public Device after(Dispatch dispatch, int index, double hours) {
    return withDue(dueKwh + dispatch.totalKw(index) * hours);
  }

  @Override
  public Device measured(String key, Field value, int period) {
    return withState(value);
  }

  @Override
  public Object state() {
    return dueKwh;
  }

  @Override
  public Device withState(Field state) {
    return withDue(state.number(Range.ANY));
  }

  @Override
  public Device withInService(TimeSeries series) {
    return new Pump(name, place, site, ratedKw, dueKwh, series);
  }

  @Override
  public Device mapSeries(UnaryOperator<TimeSeries> change) {
    return withInService(change.apply(inService));
  }

  @Override
  public void addTo(Fingerprint print) {
    print.add(ratedKw, dueKwh);
  }

  private Pump withDue(double kwh) {
    return new Pump(name, place, site, ratedKw, kwh, inService);
  }
}
