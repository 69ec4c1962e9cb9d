package org.tercet.internal.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;

/**
 * A generator, PV system or battery that belongs to the feeder, at a given output.
 *
 * @param kw into the network, over all legs; negative when a battery charges or idles
 * @param shape multiplies {@code kw} and {@code kvar} over time
 * @param control the curves that it follows; {@code kw} and {@code kvar} are then only on offer
 */
public record Generator(
    String name,
    Place place,
    Wiring wiring,
    double kw,
    double kvar,
    GeneratorModel model,
    VoltageBand band,
    Rating rating,
    @Nullable LoadShape shape,
    @Nullable InverterControl control)
    implements Element {
  /** A generator that follows no curves. */
  public Generator(
      String name,
      Place place,
      Wiring wiring,
      double kw,
      double kvar,
      GeneratorModel model,
      VoltageBand band,
      Rating rating,
      @Nullable LoadShape shape) {
    this(name, place, wiring, kw, kvar, model, band, rating, shape, null);
  }

  public Generator withControl(InverterControl curves) {
    return new Generator(name, place, wiring, kw, kvar, model, band, rating, shape, curves);
  }

  public sealed interface GeneratorModel {}

  public enum BasicModel implements GeneratorModel {
    CONSTANT_POWER,
    CONSTANT_IMPEDANCE,
    /** Constant kW; constant kvar that no multiplier changes. */
    FIXED_KVAR,
    /** Constant kW; a reactance that no multiplier changes. */
    FIXED_REACTANCE,
    /** Constant power at any voltage above the bottom of the band; constant current below it. */
    CURRENT_LIMITED
  }

  /**
   * Constant kW, and equal kvar on all legs that holds the mean of their voltages.
   *
   * @param pu of the rated leg voltage
   * @param minKvar over all legs; may be infinite, like {@code maxKvar}
   */
  public record HoldsVoltage(double pu, double minKvar, double maxKvar) implements GeneratorModel {}

  /** The nameplate, which a study's device inherits. The power flow does not use it. */
  public sealed interface Rating {
    double maxKw();

    double kva();
  }

  /** A dispatchable machine. */
  public record Machine(double maxKw, double kva) implements Rating {}

  /**
   * A PV system.
   *
   * @param available the share of {@code maxKw} that the sun allows, before the shape
   */
  public record Solar(double maxKw, double kva, double available) implements Rating {}

  /** A battery. States of charge and efficiencies are fractions. */
  public record Battery(
      double maxKw,
      double kva,
      double capacityKwh,
      double soc,
      double minSoc,
      double chargeEfficiency,
      double dischargeEfficiency,
      double idleKw)
      implements Rating {}

  @Override
  public String kindName() {
    return rating instanceof Solar
        ? "pvsystem"
        : rating instanceof Battery ? "storage" : "generator";
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(wiring.terminal());
  }
}
