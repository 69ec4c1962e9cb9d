package org.tercet.internal.io.opendss.equipment;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.io.opendss.script.Workspace;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.network.Wiring;

/** What generators, PV systems and storage share: their connection, voltage band and shapes. */
abstract class Generation extends DssEquipment {
  final Shapes shapes = new Shapes(settings(), kind());
  PhaseConnection connection = PhaseConnection.WYE;
  double kv = 12.47;
  int model = 1;
  boolean balanced;

  /** The rated voltage to neutral. OpenDSS starts from a round figure. */
  private double wyeKv = 7.2;

  private VoltageBand band = new VoltageBand(0, 0.9, 1.1);
  private @Nullable Value unsupported;

  Generation(ObjectHeader header) {
    super(header);
  }

  @Override
  public final int terminals() {
    return 1;
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    switch (property) {
      case "kv" -> {
        kv = value.positive();
        rate();
      }
      case "conn" -> {
        connection = connection(value);
        spareConductors = 0;
        rate();
      }
      case "phases" -> spareConductors = 0;
      case "model" -> model = value.integer(1, 7);
      case "vminpu" -> band = new VoltageBand(0, value.number(), band.maxPu());
      case "vmaxpu" -> band = new VoltageBand(0, band.minPu(), value.positive());
      case "balanced" -> balanced = value.yes();
      case "controlmode" -> unsupported = value.choice("gfl", "gfm").equals("gfm") ? value : null;
      default -> {}
    }
  }

  /** Works out the voltage of a leg from the rating and the phases as they now stand. */
  final void rate() {
    wyeKv = legKv(kv, PhaseConnection.WYE);
  }

  @Override
  protected void copy(Definition original) {
    Generation other = (Generation) original;
    int conductors =
        other.phases != phases ? other.phases : conductors(connection) + spareConductors;
    super.copy(original);
    spareConductors = conductors - conductors(other.connection);
    shapes.copy(other.shapes);
    connection = other.connection;
    kv = other.kv;
    wyeKv = other.wyeKv;
    model = other.model;
    band = other.band;
  }

  /** The voltage to ground that a control takes as 1 pu. */
  final double phaseVolts() {
    return 1000 * wyeKv;
  }

  final Workspace workspace() {
    return catalog().workspace();
  }

  final Wiring wiring(Generator.GeneratorModel behaviour) {
    // OpenDSS divides a delta's admittance by three even when it has one leg.
    boolean lineToLine =
        connection == PhaseConnection.DELTA
            && (phases == 2 || phases == 3 || behaviour == Generator.BasicModel.CONSTANT_IMPEDANCE);
    return new Wiring(wired(connection), connection, phases, lineToLine ? wyeKv * SQRT3 : wyeKv);
  }

  final Generator generator(
      Complex kva,
      Generator.GeneratorModel behaviour,
      Generator.Rating rating,
      @Nullable LoadShape shape) {
    if (unsupported != null) {
      throw unsupported.bad("makes " + this + " grid-forming, which is not supported");
    }
    if (phases == 1
        && connection == PhaseConnection.DELTA
        && behaviour != Generator.BasicModel.CONSTANT_IMPEDANCE) {
      catalog()
          .workspace()
          .noteOnce(
              place(),
              "outside its voltage band, single-phase delta generation keeps the power that OpenDSS cuts to a third");
    }
    shapes.noteIfUnfollowed(workspace(), place());
    if (!Double.isFinite(kva.abs())) {
      throw bad("has ratings that give no finite output");
    }
    return new Generator(
        name(), place(), wiring(behaviour), kva.re(), kva.im(), behaviour, band, rating, shape);
  }

  final void refuseBalanced() {
    if (balanced && phases == 3) {
      throw bad("has balanced=yes, which is not supported");
    }
  }
}
