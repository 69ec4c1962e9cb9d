package org.tercet.internal.io.opendss.equipment;

import java.util.Locale;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.network.Wiring;

/** Load: demand of any of the eight models. */
public final class DssLoad extends DssEquipment {
  private static final Names PROPERTIES =
      new Names(
          "phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class vminpu "
              + "vmaxpu vminnorm vminemerg xfkva allocationfactor kva %mean %stddev cvrwatts cvrvars kwh kwhdays "
              + "cfactor cvrcurve numcust zipv %seriesrl relweight vlowpu puxharm xrharm"
              + CONVERSION);

  private final LoadSize size = new LoadSize();
  private final Shapes shapes = new Shapes(settings(), kind());
  private PhaseConnection connection = PhaseConnection.WYE;
  private double kv = 12.47;

  /**
   * OpenDSS starts from a round 7.2 kV, until the rating, the phases or the connection is given.
   */
  private double legKv = 7.2;

  private int model = 1;
  private Load.LoadStatus status = Load.LoadStatus.VARIABLE;
  private VoltageBand band = new VoltageBand(0.5, 0.95, 1.05);
  private double kwExponent = 1;
  private double kvarExponent = 2;
  private double[] zip = {};
  private boolean ownGrowth;

  public DssLoad(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  public int terminals() {
    return 1;
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    size.set(property, value);
    switch (property) {
      case "kv" -> kv = value.positive();
      case "conn" -> connection = connection(value);
      case "model" -> model = value.integer(1, 8);
      case "status" ->
          status =
              Load.LoadStatus.valueOf(
                  value.choice("variable", "fixed", "exempt").toUpperCase(Locale.ROOT));
      case "vlowpu" -> band = new VoltageBand(value.number(), band.minPu(), band.maxPu());
      case "vminpu" -> band = new VoltageBand(band.lowPu(), value.number(), band.maxPu());
      case "vmaxpu" -> band = new VoltageBand(band.lowPu(), band.minPu(), value.positive());
      case "cvrwatts" -> kwExponent = value.number();
      case "cvrvars" -> kvarExponent = value.number();
      case "zipv" -> zip = value.numbers(7);
      case "growth" -> ownGrowth = !value.lower().equals("none");
      case "cvrcurve" -> {
        DssShape.attach(catalog(), value);
        value.note("is not followed: cvrwatts and cvrvars hold in every period");
      }
      case "yearly", "daily", "duty" -> {
        DssShape shape = shapes.set(property, value, catalog());
        if (shape != null && shape.isActual()) {
          size.takePeak(shape);
        }
      }
      default -> {}
    }
    if (property.equals("conn") || property.equals("phases")) {
      spareConductors = 0;
    }
    if (property.equals("kv") || property.equals("conn") || property.equals("phases")) {
      legKv = legKv(kv, connection);
    }
  }

  @Override
  protected void copy(Definition original) {
    DssLoad other = (DssLoad) original;
    spareConductors =
        other.phases != phases
            ? 0
            : spareConductors + conductors(connection) - conductors(other.connection);
    super.copy(original);
    size.copy(other.size);
    shapes.copy(other.shapes);
    connection = other.connection;
    kv = other.kv;
    legKv = other.legKv;
    model = other.model;
    status = other.status;
    band = other.band;
    kwExponent = other.kwExponent;
    kvarExponent = other.kvarExponent;
    zip = other.zip;
    ownGrowth = other.ownGrowth;
  }

  @Override
  protected void finishEdit() {
    size.finishEdit();
  }

  @Override
  Element build() {
    if (!Double.isFinite(size.kw) || !Double.isFinite(size.kvar)) {
      throw bad(
          "needs a power factor between -1 and 1 that is not 0, or else its kvar after its kW");
    }
    if (ownGrowth && settings().year != 0) {
      throw bad("has a growth shape, which is not supported once 'Set year' is given");
    }
    double growth = settings().growth();
    Wiring wiring = new Wiring(wired(connection), connection, phases, legKv);
    Shapes.ShapedPower power =
        shapes.relativeTo(new Complex(size.kw, size.kvar), size.kvarPerShapeKw());
    shapes.noteIfUnfollowed(catalog().workspace(), place());
    DssShape followed = shapes.followed();
    if (followed != null
        && followed.isActual()
        && status == Load.LoadStatus.VARIABLE
        && settings().loadMultiplier != 1) {
      catalog()
          .workspace()
          .noteOnce(
              place(),
              "over time, loadmult also scales shapes of actual powers, which OpenDSS leaves as they are");
    }
    return new Load(
        name(),
        place(),
        wiring,
        power.kva().re() * growth,
        power.kva().im() * (hasFixedKvar() ? 1 : growth),
        loadModel(),
        band,
        status,
        power.shape());
  }

  public boolean hasFixedKvar() {
    return model == 6 || model == 7;
  }

  private LoadModel loadModel() {
    if (model == 8 && zip.length == 0) {
      throw bad("has model=8 and no zipv");
    }
    return switch (model) {
      case 1 -> LoadModel.Basic.CONSTANT_POWER;
      case 2 -> LoadModel.Basic.CONSTANT_IMPEDANCE;
      case 3 -> LoadModel.Basic.MOTOR;
      case 4 -> new LoadModel.Exponential(kwExponent, kvarExponent);
      case 5 -> LoadModel.Basic.CONSTANT_CURRENT;
      case 6 -> LoadModel.Basic.FIXED_KVAR;
      case 7 -> LoadModel.Basic.FIXED_REACTANCE;
      default ->
          new LoadModel.Zip(
              new LoadModel.Shares(zip[0], zip[1], zip[2]),
              new LoadModel.Shares(zip[3], zip[4], zip[5]),
              zip[6]);
    };
  }
}
