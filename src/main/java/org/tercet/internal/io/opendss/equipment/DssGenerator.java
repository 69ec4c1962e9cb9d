package org.tercet.internal.io.opendss.equipment;

import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.PhaseConnection;

/** Generator: a machine at a given output, or one that holds a voltage. */
public final class DssGenerator extends Generation {
  private static final Names PROPERTIES =
      new Names(
          "phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty dispmode dispvalue conn status "
              + "class vpu maxkvar minkvar pvfactor forceon kva mva xd xdp xdpp h d usermodel userdata shaftmodel "
              + "shaftdata dutystart debugtrace balanced xrdp usefuel fuelkwh %fuel %reserve refuel dynamiceq dynout"
              + CONVERSION);

  private double kw = 1000;
  private double kvar = 60;
  private double powerFactor = 0.88;
  private double maxKvar = 120;
  private double minKvar = -120;
  private double heldPu = 1;
  private double ratedKva;
  private boolean fixed;
  private boolean forcedOn;
  private String dispatchMode = "default";
  private double dispatchLevel;

  public DssGenerator(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    switch (property) {
      case "kw" -> {
        kw = value.number();
        followPowerFactor();
      }
      case "pf" -> {
        powerFactor = value.number() == 0 ? 0 : value.powerFactor();
        followPowerFactor();
      }
      case "kvar" -> setKvar(value.number());
      case "maxkvar" -> maxKvar = value.number();
      case "minkvar" -> minKvar = value.number();
      case "vpu" -> heldPu = value.positive();
      case "kva" -> ratedKva = value.number();
      case "mva" -> ratedKva = 1000 * value.number();
      case "status" -> fixed = value.choice("variable", "fixed").equals("fixed");
      case "forceon" -> forcedOn = value.yes();
      case "dispmode" -> dispatchMode = value.choice("default", "loadlevel", "price");
      case "dispvalue" -> dispatchLevel = value.number();
      case "yearly", "daily", "duty" -> {
        DssShape shape = shapes.set(property, value, catalog());
        if (shape != null && shape.isActual()) {
          kw = shape.peakP();
          setKvar(shape.peakQ());
        }
      }
      default -> {}
    }
  }

  private void followPowerFactor() {
    if (powerFactor != 0) {
      kvar = kw * kvarPerKw(powerFactor);
      maxKvar = 2 * kw * kvarPerKw(Math.abs(powerFactor));
      minKvar = -maxKvar;
    }
  }

  private void setKvar(double newKvar) {
    kvar = newKvar;
    double kva = Math.sqrt(kw * kw + kvar * kvar);
    powerFactor = kva == 0 ? 1 : kw / kva * (kw * kvar < 0 ? -1 : 1);
    maxKvar = 2 * kvar;
    minKvar = -maxKvar;
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    DssGenerator other = (DssGenerator) original;
    kw = other.kw;
    kvar = other.kvar;
    powerFactor = other.powerFactor;
    maxKvar = other.maxKvar;
    minKvar = other.minKvar;
    heldPu = other.heldPu;
    ratedKva = other.ratedKva;
    fixed = other.fixed;
    forcedOn = other.forcedOn;
    dispatchMode = other.dispatchMode;
    dispatchLevel = other.dispatchLevel;
  }

  @Override
  Element build() {
    Generator.Machine rating =
        new Generator.Machine(kw, ratedKva > 0 ? ratedKva : 1.2 * Math.abs(kw));
    if (!isDispatched()) {
      note("is below its dispatch value, and stays off in every period");
      // OpenDSS leaves a ten-thousandth of the rating as a load.
      return generator(
          new Complex(-kw / 10_000, model == 4 || model == 5 ? kvar : 0),
          behaviour(),
          rating,
          null);
    }
    double factor = fixed ? 1 : settings().generatorMultiplier;
    Complex output = new Complex(kw * factor, model == 4 || model == 5 ? kvar : kvar * factor);
    Shapes.ShapedPower power =
        fixed ? new Shapes.ShapedPower(output, null) : shapes.relativeTo(output, 0);
    return generator(power.kva(), behaviour(), rating, power.shape());
  }

  private boolean isDispatched() {
    double level =
        dispatchMode.equals("price")
            ? settings().priceSignal
            : settings().loadMultiplier * settings().growth();
    return forcedOn
        || dispatchMode.equals("default")
        || dispatchLevel <= 0
        || level >= dispatchLevel;
  }

  private Generator.GeneratorModel behaviour() {
    return switch (model) {
      case 1 -> Generator.BasicModel.CONSTANT_POWER;
      case 2 -> Generator.BasicModel.CONSTANT_IMPEDANCE;
      case 3 -> holdsVoltage();
      case 4 -> Generator.BasicModel.FIXED_KVAR;
      case 5 -> Generator.BasicModel.FIXED_REACTANCE;
      case 7 -> {
        refuseBalanced();
        catalog()
            .workspace()
            .noteOnce(
                place(),
                "at its current limit, a generator of model 7 keeps the kvar that OpenDSS reverses");
        yield Generator.BasicModel.CURRENT_LIMITED;
      }
      default -> throw bad("has model=6, a user's own program, which is not supported");
    };
  }

  private Generator.GeneratorModel holdsVoltage() {
    if (minKvar > maxKvar) {
      throw bad("holds a voltage with minkvar above maxkvar; give both after its kW, pf and kvar");
    }
    double heldKv =
        heldPu * (phases > 1 ? kv / SQRT3 : kv) * (connection == PhaseConnection.DELTA ? SQRT3 : 1);
    return new Generator.HoldsVoltage(
        heldKv / wiring(Generator.BasicModel.CONSTANT_POWER).legKv(), minKvar, maxKvar);
  }
}
