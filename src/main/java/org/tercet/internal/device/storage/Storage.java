package org.tercet.internal.device.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.Site;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.text.Listing;
import org.tercet.internal.time.TimeSeries;

/**
 * Batteries behind a converter. Over a period of h hours a battery's energy becomes {@code
 * retention(h) × energy + h × (charge × chargeEfficiency − discharge / dischargeEfficiency)}.
 *
 * @param minKw the least power while charging or discharging; standing idle is always allowed
 * @param minSoc the least of the {@code rules}' series over the study, as {@code maxSoc} is the
 *     most
 * @param wearCost per kWh discharged into the network
 * @param batteries one for each leg of the site under {@link PhaseControl#PER_PHASE}, each with an
 *     equal share of every rating; otherwise one
 */
public record Storage(
    String name,
    Place place,
    Site site,
    PhaseControl control,
    double maxChargeKw,
    double maxDischargeKw,
    double minKw,
    double kva,
    PowerMode mode,
    double capacityKwh,
    double chargeEfficiency,
    double dischargeEfficiency,
    double selfDischargePerHour,
    double minSoc,
    double maxSoc,
    double wearCost,
    TimeSeries inService,
    List<BatteryState> batteries,
    EnergyRules rules)
    implements EnergyStore {
  /** A schedule may miss a bound by half of this through rounding. */
  static final double TOLERANCE_KWH = 2e-3;

  /** How phases and batteries relate. */
  public enum PhaseControl {
    /** One battery, equal power on all legs. */
    BALANCED,
    /** A battery for each leg. */
    PER_PHASE,
    /** One battery, each leg with its own power; the net power decides charge or discharge. */
    SHARED_ENERGY
  }

  /** Which powers the converter may use. */
  public enum PowerMode {
    FOUR_QUADRANT,
    ACTIVE_ONLY,
    REACTIVE_ONLY
  }

  public Storage {
    batteries = List.copyOf(batteries);
  }

  /** With one band of charge for all periods, and no other rule. */
  public Storage(
      String name,
      Place place,
      Site site,
      PhaseControl control,
      double maxChargeKw,
      double maxDischargeKw,
      double minKw,
      double kva,
      PowerMode mode,
      double capacityKwh,
      double chargeEfficiency,
      double dischargeEfficiency,
      double selfDischargePerHour,
      double minSoc,
      double maxSoc,
      double wearCost,
      TimeSeries inService,
      List<BatteryState> batteries) {
    this(
        name,
        place,
        site,
        control,
        maxChargeKw,
        maxDischargeKw,
        minKw,
        kva,
        mode,
        capacityKwh,
        chargeEfficiency,
        dischargeEfficiency,
        selfDischargePerHour,
        minSoc,
        maxSoc,
        wearCost,
        inService,
        batteries,
        EnergyRules.band(minSoc, maxSoc));
  }

  /** Each battery's share of every rating. */
  public double share() {
    return 1.0 / batteries.size();
  }

  /** The fraction of stored energy that self-discharge leaves after some hours. */
  public double retention(double hours) {
    return Math.pow(1 - selfDischargePerHour, hours);
  }

  /** One battery's energy after a period at a net power, positive when discharging. */
  public double energyAfter(double energyKwh, double kw, double hours) {
    double drawnKw = kw > 0 ? kw / dischargeEfficiency : kw * chargeEfficiency;
    return retention(hours) * energyKwh - drawnKw * hours;
  }

  /** The net power of one battery: that of its own leg, or of all legs when it is alone. */
  public double batteryKw(Dispatch dispatch, int index, int battery) {
    return batteries.size() == 1 ? dispatch.totalKw(index) : dispatch.kw()[index][battery];
  }

  /** The energy that one battery may hold at the end of a period. */
  Interval allowedKwh(int period) {
    double fullKwh = capacityKwh * share();
    double mostKwh = rules.maxSoc().at(period) * fullKwh;
    return new Interval(Math.min(mostKwh, rules.minSoc().at(period) * fullKwh), mostKwh);
  }

  /** How far one battery is above its limits or, when negative, below them; 0 inside. */
  double excessKwh(double energyKwh) {
    double fullKwh = capacityKwh * share();
    double excessKwh =
        Math.max(0, energyKwh - maxSoc * fullKwh) + Math.min(0, energyKwh - minSoc * fullKwh);
    return Math.abs(excessKwh) > TOLERANCE_KWH ? excessKwh : 0;
  }

  @Override
  public PowerKind kind() {
    return StorageKind.KIND;
  }

  @Override
  public double ratedKw() {
    return kva;
  }

  @Override
  public double maxKw() {
    return Math.min(kva, Math.max(maxChargeKw, maxDischargeKw));
  }

  @Override
  public String describe() {
    BatteryState battery = batteries.get(0);
    double eachKwh = capacityKwh * share();
    return site.describe(name)
        + Listing.figure(capacityKwh)
        + " kWh, "
        + Listing.span(-maxChargeKw, maxDischargeKw)
        + " kW, "
        + Listing.figure(kva)
        + " kVA, "
        + Field.word(control)
        + ", "
        + Field.word(mode)
        + ", charge from "
        + Listing.figure(battery.initialKwh() / eachKwh)
        + " to "
        + (rules.mayEndAbove() ? "at least " : "")
        + (battery.finalKwh().isPresent()
            ? Listing.figure(battery.finalKwh().getAsDouble() / eachKwh)
            : "any")
        + Listing.bound(", discharges at most ", battery.maxDischargeKwh() / share(), " kWh")
        + (rules.source() == EnergyRules.ChargeSource.ANY ? "" : ", charges only from renewables");
  }

  @Override
  public void formulate(ModelBuilder builder, int index) {
    formulate(builder, index, null);
  }

  /** With a size that is still to be chosen, if one is given. */
  public void formulate(ModelBuilder builder, int index, @Nullable VariableSize size) {
    for (int b = 0; b < batteries.size(); b++) {
      builder.add(new StorageFormulation(builder, index, this, b, size));
    }
  }

  @Override
  public double[] energyKwh(DeviceSchedule schedule, int index, int battery, double stepHours) {
    double[] energies = new double[schedule.periods().size()];
    double energy = batteries.get(battery).initialKwh();
    for (int t = 0; t < energies.length; t++) {
      energy = energyAfter(energy, batteryKw(schedule.at(t), index, battery), stepHours);
      energies[t] = energy;
    }
    return energies;
  }

  @Override
  public double[] legEnergyKwh(DeviceSchedule schedule, int index, int leg, double stepHours) {
    int battery = leg % batteries.size();
    double legShare = (double) batteries.size() / site.legs().size();
    return DoubleStream.concat(
            DoubleStream.of(batteries.get(battery).initialKwh()),
            Arrays.stream(energyKwh(schedule, index, battery, stepHours)))
        .map(kwh -> legShare * kwh)
        .toArray();
  }

  @Override
  public List<OptionalDouble> finalTargetsKwh() {
    return batteries.stream().map(BatteryState::finalKwh).toList();
  }

  @Override
  public Storage withoutFinalTargets() {
    return withEach(b -> batteries.get(b).withFinal(OptionalDouble.empty()));
  }

  @Override
  public Map<String, IntPredicate> ratingsMet(
      DeviceSchedule schedule, int index, double stepHours) {
    return new StorageFindings(this, schedule, index, stepHours).ratingsMet();
  }

  @Override
  public List<BrokenLimit> violations(DeviceSchedule schedule, int index, double stepHours) {
    return new StorageFindings(this, schedule, index, stepHours).violations();
  }

  @Override
  public List<String> shortfalls(StudyView study, DeviceSchedule schedule, int index) {
    return Stream.concat(
            new MissedCharges(study, this, schedule, index).notes().stream(),
            RenewableCharging.overdraft(study, this, schedule, index).stream())
        .toList();
  }

  @Override
  public List<String> horizonKeys() {
    List<String> keys = new ArrayList<>();
    if (rules.finalValue() != 0) {
      keys.add("final_value");
    }
    if (Double.isFinite(batteries.get(0).maxDischargeKwh())) {
      keys.add("max_discharge_kwh");
    }
    return keys;
  }

  @Override
  public double finalValue(DeviceSchedule schedule, int index, double stepHours) {
    double kwh = 0;
    for (int b = 0; b < batteries.size() && rules.finalValue() != 0; b++) {
      kwh += energyKwh(schedule, index, b, stepHours)[schedule.periods().size() - 1];
    }
    return rules.finalValue() * kwh;
  }

  @Override
  public void forecastRanges(BiConsumer<TimeSeries, Range> allow) {
    allow.accept(rules.minSoc(), Range.FRACTION);
    allow.accept(rules.maxSoc(), Range.FRACTION);
  }

  @Override
  public void follow(CarriedPlan plan, int index) {
    for (int b = 0; b < batteries.size(); b++) {
      new CarriedBattery(plan.now(), this, index, b).follow(plan.planned(), plan.schedule());
    }
  }

  @Override
  public Device after(Dispatch dispatch, int index, double hours) {
    return withEach(b -> batteries.get(b).after(this, batteryKw(dispatch, index, b), hours));
  }

  @Override
  public Device renewed(Device original) {
    return withEach(b -> batteries.get(b).renewed(((Storage) original).batteries.get(b)));
  }

  @Override
  public Device measured(String key, Field value, int period) {
    return MeasuredEnergy.read(value, this);
  }

  @Override
  public Device resumed() {
    return with(
        inService,
        batteries.stream().map(battery -> battery.withWayBack(this)).toList(),
        rules.resumed());
  }

  @Override
  public Object state() {
    return batteries.stream().map(BatteryState::state).toList();
  }

  @Override
  public Device withState(Field state) {
    return withEach(b -> batteries.get(b).withState(state.items().get(b)));
  }

  @Override
  public void addTo(Fingerprint print) {
    BatteryState battery = batteries.get(0);
    print.add(control.name()).add(mode.name());
    print.add(maxChargeKw, maxDischargeKw, minKw, kva, capacityKwh, minSoc, maxSoc, wearCost);
    print.add(chargeEfficiency, dischargeEfficiency, selfDischargePerHour);
    print.add(
        battery.initialKwh(), battery.finalKwh().orElse(-1), battery.maxModeChanges().orElse(-1));
    rules.addTo(print);
    if (Double.isFinite(battery.maxDischargeKwh())) {
      print.add(battery.maxDischargeKwh());
    }
  }

  private Storage withEach(IntFunction<BatteryState> battery) {
    return withBatteries(IntStream.range(0, batteries.size()).mapToObj(battery).toList());
  }

  public Storage withBatteries(List<BatteryState> states) {
    return with(inService, states, rules);
  }

  @Override
  public Storage withInService(TimeSeries series) {
    return with(series, batteries, rules);
  }

  @Override
  public Storage mapSeries(UnaryOperator<TimeSeries> change) {
    return with(change.apply(inService), batteries, rules.mapSeries(change));
  }

  private Storage with(TimeSeries series, List<BatteryState> states, EnergyRules newRules) {
    return new Storage(
        name,
        place,
        site,
        control,
        maxChargeKw,
        maxDischargeKw,
        minKw,
        kva,
        mode,
        capacityKwh,
        chargeEfficiency,
        dischargeEfficiency,
        selfDischargePerHour,
        minSoc,
        maxSoc,
        wearCost,
        series,
        states,
        newRules);
  }
}
