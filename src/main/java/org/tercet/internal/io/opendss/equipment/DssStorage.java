package org.tercet.internal.io.opendss.equipment;

import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.InverterCurves;

/** Storage: a battery and its inverter, held in the state that the script leaves it in. */
public final class DssStorage extends Generation {
  private static final Names PROPERTIES =
      new Names(
          "phases bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax "
              + "kvarmaxabs wattpriority pfpriority %pminnovars %pminkvarmax kwrated %kwrated kwhrated kwhstored "
              + "%stored %reserve state %discharge %charge %effcharge %effdischarge %idlingkw %idlingkvar %r %x "
              + "model vminpu vmaxpu balanced limitcurrent yearly daily duty dispmode dischargetrigger "
              + "chargetrigger timechargetrig class dynadll dynadata usermodel userdata debugtrace kvdc kp pitol "
              + "safevoltage safemode dynamiceq dynout controlmode amplimit amplimitgain"
              + CONVERSION);

  private final Inverter inverter = new Inverter(25, 0);

  /** 1 when discharging, -1 when charging and 0 when idle. */
  private int direction;

  private double ratedKw = 25;
  private double limitPercent = 100;
  private double capacityKwh = 50;
  private double storedKwh = 50;
  private double reservePercent = 20;
  private double reserveKwh;
  private double dischargePercent = 100;
  private double chargePercent = 100;
  private double chargeEfficiency = 0.9;
  private double dischargeEfficiency = 0.9;
  private double idlePercent = 1;
  private String dispatchMode = "default";
  private boolean triggered;

  public DssStorage(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    inverter.set(property, value, catalog());
    switch (property) {
      case "kw" -> {
        direction = (int) Math.signum(value.number());
        dischargePercent = direction > 0 ? 100 * value.number() / ratedKw : dischargePercent;
        chargePercent = direction < 0 ? -100 * value.number() / ratedKw : chargePercent;
      }
      case "state" ->
          direction =
              switch (value.choice("charging", "idling", "discharging")) {
                case "charging" -> -1;
                case "discharging" -> 1;
                default -> 0;
              };
      case "kwrated" -> {
        ratedKw = value.positive();
        inverter.kva = inverter.kvaGiven ? inverter.kva : ratedKw;
      }
      case "kwhrated" -> {
        capacityKwh = value.positive();
        storedKwh = capacityKwh;
        reserveKwh = capacityKwh * reservePercent / 100;
      }
      case "%reserve" -> {
        reservePercent = value.number();
        reserveKwh = capacityKwh * reservePercent / 100;
      }
      case "%kwrated" -> limitPercent = value.number();
      case "kwhstored" -> storedKwh = value.number();
      case "%stored" -> storedKwh = capacityKwh * value.number() / 100;
      case "%discharge" -> dischargePercent = value.number();
      case "%charge" -> chargePercent = value.number();
      case "%effcharge" -> chargeEfficiency = value.positive() / 100;
      case "%effdischarge" -> dischargeEfficiency = value.positive() / 100;
      case "%idlingkw" -> idlePercent = value.number();
      case "dispmode" ->
          dispatchMode = value.choice("default", "loadlevel", "price", "external", "follow");
      case "dischargetrigger", "chargetrigger" -> triggered |= value.number() != 0;
      case "yearly", "daily", "duty" -> shapes.set(property, value, catalog());
      default -> {}
    }
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    DssStorage other = (DssStorage) original;
    inverter.copy(other.inverter);
    balanced = other.balanced;
    direction = other.direction;
    ratedKw = other.ratedKw;
    limitPercent = other.limitPercent;
    capacityKwh = other.capacityKwh;
    storedKwh = other.storedKwh;
    reservePercent = other.reservePercent;
    reserveKwh = other.reserveKwh;
    dischargePercent = other.dischargePercent;
    chargePercent = other.chargePercent;
    chargeEfficiency = other.chargeEfficiency;
    dischargeEfficiency = other.dischargeEfficiency;
    idlePercent = other.idlePercent;
    dispatchMode = other.dispatchMode;
    triggered = other.triggered;
  }

  /** A battery that is full, empty or below its inverter's threshold falls idle and stays so. */
  @Override
  protected void finishEdit() {
    if (direction < 0 ? storedKwh >= capacityKwh : storedKwh <= reserveKwh) {
      direction = 0;
    }
    double threshold = inverter.thresholdKw(inverter.running);
    double efficiency = inverter.efficiencyAt(Math.abs(threshold));
    inverter.running =
        Math.abs(requestedKw())
            >= (direction > 0 ? threshold * efficiency : threshold / efficiency);
    direction = inverter.running ? direction : 0;
  }

  private double requestedKw() {
    double idleKw = ratedKw * idlePercent / 100;
    if (direction == 0) {
      return -idleKw / inverter.efficiencyAt(idleKw);
    }
    return dispatchMode.equals("follow")
        ? ratedKw
        : ratedKw * (direction > 0 ? dischargePercent : -chargePercent) / 100;
  }

  /** The battery under an InvControl. */
  Generator governedBy(DssInvControl control) {
    if (control.mode().startsWith("watt")) {
      throw control.bad(
          "has mode="
              + control.mode()
              + ", which is not supported on "
              + this
              + "; name only PV systems in its DERList");
    }
    InverterCurves.VoltVar vars = control.voltVar();
    InverterCurves.VoltWatt watts =
        direction == 0 ? null : control.voltWatt(ratedKw, maxKw(), inverter.kva, direction < 0);
    if (inverter.isSilent() || (vars == null && watts == null)) {
      return build();
    }
    if (watts != null && watts.baseKw() == 0) {
      control.remark(
          "takes the kW that a battery is set to as available; OpenDSS takes its present kW, which sinks with each cut");
    }
    Generator offer = giving(new Complex(kw(), vars == null ? inverter.wantedKvar(kw()) : 0));
    return control.attach(
        this,
        offer,
        new InverterCurves(
            vars,
            watts,
            inverter.capability(Double.POSITIVE_INFINITY, ratedKw, vars == null, direction == 0),
            inverter.keepsPowerFactor()));
  }

  private double maxKw() {
    return ratedKw * limitPercent / 100;
  }

  private double kw() {
    if (maxKw() <= 0) {
      return requestedKw();
    }
    return direction > 0 ? Math.min(requestedKw(), maxKw()) : Math.max(requestedKw(), -maxKw());
  }

  @Override
  Generator build() {
    return giving(
        direction == 0 ? inverter.idleOutput(kw()) : inverter.output(kw(), ratedKw, true));
  }

  private Generator giving(Complex kva) {
    refuseBalanced();
    if (triggered && (dispatchMode.equals("loadlevel") || dispatchMode.equals("price"))) {
      throw bad(
          "is dispatched by triggers on "
              + dispatchMode
              + ", which is not supported; give its kW or state");
    }
    if (shapes.followed() != null) {
      note("does not follow its shape: it keeps its state unless a study schedules it");
    }
    Generator.Battery rating =
        new Generator.Battery(
            maxKw(),
            inverter.kva,
            capacityKwh,
            storedKwh / capacityKwh,
            reservePercent / 100,
            chargeEfficiency,
            dischargeEfficiency,
            ratedKw * idlePercent / 100);
    // LimitCurrent never binds: below its band a battery is already an impedance.
    return generator(kva, Inverter.behaviour(model, false, this), rating, null);
  }
}
