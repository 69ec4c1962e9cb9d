package org.tercet.internal.powerflow;

import java.util.Arrays;
import java.util.Map;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.network.Network;

/**
 * Everything that may differ between two power flows of one network. It is immutable: each {@code
 * with} method returns a changed copy. Arrays follow the order of the network's lists and the
 * ports.
 */
public final class OperatingPoint {
  private final Network network;
  private double loadMultiplier;
  private double hour;
  private double rampPu;
  private double[] loadKwScales;
  private double[] loadKvarScales;
  private double[] loadOverrides;
  private double[] shed;
  private double[] generatorKwScales;
  private double[] generatorKvarScales;
  private double[] sourcePu;
  private double[] taps;
  private double[] capacitors;
  private double[] portKw;
  private double[] portKvar;

  private OperatingPoint(Network network, int ports) {
    this.network = network;
    loadMultiplier = network.loadMultiplier();
    loadKwScales = filled(network.loads().size(), 1);
    loadKvarScales = loadKwScales;
    loadOverrides = filled(network.loads().size(), Double.NaN);
    shed = new double[network.loads().size()];
    generatorKwScales = filled(network.generators().size(), 1);
    generatorKvarScales = generatorKwScales;
    sourcePu = new double[network.sources().size()];
    for (int i = 0; i < sourcePu.length; i++) {
      sourcePu[i] = network.sources().get(i).pu();
    }
    taps = new double[network.transformers().size()];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = network.transformers().get(i).tap().position();
    }
    capacitors = new double[network.capacitors().size()];
    for (int i = 0; i < capacitors.length; i++) {
      capacitors[i] = network.capacitors().get(i).position();
    }
    portKw = new double[ports];
    portKvar = portKw;
  }

  private OperatingPoint(OperatingPoint other) {
    network = other.network;
    loadMultiplier = other.loadMultiplier;
    hour = other.hour;
    rampPu = other.rampPu;
    loadKwScales = other.loadKwScales;
    loadKvarScales = other.loadKvarScales;
    loadOverrides = other.loadOverrides;
    shed = other.shed;
    generatorKwScales = other.generatorKwScales;
    generatorKvarScales = other.generatorKvarScales;
    sourcePu = other.sourcePu;
    taps = other.taps;
    capacitors = other.capacitors;
    portKw = other.portKw;
    portKvar = other.portKvar;
  }

  public static OperatingPoint of(Network network, int ports) {
    return new OperatingPoint(network, ports);
  }

  /** Replaces the network's load multiplier, which scales the loads whose status is variable. */
  public OperatingPoint withLoadMultiplier(double multiplier) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.loadMultiplier = multiplier;
    return copy;
  }

  /** Scales each load, whatever its status, on top of the load multiplier. */
  public OperatingPoint withLoadScales(double[] kw, double[] kvar) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.loadKwScales = like(shed, kw);
    copy.loadKvarScales = like(shed, kvar);
    return copy;
  }

  /** Gives loads a scale that stands in for both the multiplier and their scales; NaN for none. */
  public OperatingPoint withLoadOverrides(double[] scales) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.loadOverrides = like(shed, scales);
    return copy;
  }

  /** Sets the fraction of each load, kW and kvar alike, that is not served. */
  public OperatingPoint withShed(double[] fractions) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.shed = like(shed, fractions);
    return copy;
  }

  /** Scales the output of each of the feeder's own generators. */
  public OperatingPoint withGeneratorScales(double[] kw, double[] kvar) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.generatorKwScales = like(generatorKwScales, kw);
    copy.generatorKvarScales = like(generatorKwScales, kvar);
    return copy;
  }

  /** Sets the voltage of the main source, behind its impedance. */
  public OperatingPoint withSourcePu(double pu) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.sourcePu = changed(sourcePu, 0, pu);
    return copy;
  }

  /** Sets every transformer's tap, in steps from neutral. Positions need not be whole. */
  public OperatingPoint withTaps(double[] positions) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.taps = like(taps, positions);
    return copy;
  }

  public OperatingPoint withTap(int transformer, double position) {
    return withTaps(changed(taps, transformer, position));
  }

  /** Sets how many steps of each capacitor are closed. Positions need not be whole. */
  public OperatingPoint withCapacitors(double[] positions) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.capacitors = like(capacitors, positions);
    return copy;
  }

  public OperatingPoint withCapacitor(int capacitor, double position) {
    return withCapacitors(changed(capacitors, capacitor, position));
  }

  /** Moves the taps and capacitors that a solution at the end of the feeder's script moves. */
  public OperatingPoint withSolvedPositions() {
    Map<String, Double> solved = network.solvedPositions();
    double[] newTaps = new double[taps.length];
    Arrays.setAll(newTaps, i -> solved.getOrDefault(network.transformers().get(i).id(), taps[i]));
    double[] closed = new double[capacitors.length];
    Arrays.setAll(
        closed, i -> solved.getOrDefault(network.capacitors().get(i).id(), capacitors[i]));
    return withTaps(newTaps).withCapacitors(closed);
  }

  /** Sets what each port injects into the network. */
  public OperatingPoint withPorts(double[] kw, double[] kvar) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.portKw = like(portKw, kw);
    copy.portKvar = like(portKw, kvar);
    return copy;
  }

  /** Sets the time, in hours from midnight, for capacitors that are switched by the clock. */
  public OperatingPoint withHour(double time) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.hour = time;
    return copy;
  }

  /**
   * Sets the time, and takes the scales of loads and generators and the sources' voltages from
   * their shapes.
   */
  public OperatingPoint withShapesAt(double time) {
    OperatingPoint copy =
        withHour(time)
            .withLoadScales(loadKwScales, loadKvarScales)
            .withGeneratorScales(generatorKwScales, generatorKvarScales);
    for (int i = 0; i < shed.length; i++) {
      Load load = network.loads().get(i);
      if (load.shape() != null && load.status() != Load.LoadStatus.FIXED) {
        copy.loadKwScales[i] = load.shape().kwAt(time);
        copy.loadKvarScales[i] = load.shape().kvarAt(time);
      }
    }
    for (int i = 0; i < generatorKwScales.length; i++) {
      LoadShape shape = network.generators().get(i).shape();
      if (shape != null) {
        copy.generatorKwScales[i] = shape.kwAt(time);
        copy.generatorKvarScales[i] = shape.kvarAt(time);
      }
    }
    for (int i = 0; i < sourcePu.length; i++) {
      LoadShape shape = network.sources().get(i).shape();
      copy.sourcePu = shape == null ? copy.sourcePu : changed(copy.sourcePu, i, shape.kwAt(time));
    }
    return copy;
  }

  /**
   * Replaces each jump of a load's or generator's power at an edge of its voltage band by a ramp of
   * this width, just inside the band, and rounds the knees of inverters' curves over as much. 0 is
   * the exact model.
   */
  public OperatingPoint withRampedJumps(double widthPu) {
    if (!(widthPu >= 0)) {
      throw new IllegalArgumentException("a ramp cannot be " + widthPu + " pu wide");
    }
    OperatingPoint copy = new OperatingPoint(this);
    copy.rampPu = widthPu;
    return copy;
  }

  /** The point with every load, generator and port at a share of its power. */
  public OperatingPoint withAllPowersAt(double share) {
    OperatingPoint copy = new OperatingPoint(this);
    copy.shed = Arrays.stream(shed).map(fraction -> 1 - share * (1 - fraction)).toArray();
    copy.generatorKwScales = times(generatorKwScales, share);
    copy.generatorKvarScales = times(generatorKvarScales, share);
    copy.portKw = times(portKw, share);
    copy.portKvar = times(portKvar, share);
    return copy;
  }

  public double rampPu() {
    return rampPu;
  }

  public double loadMultiplier() {
    return loadMultiplier;
  }

  public double hour() {
    return hour;
  }

  /** What a load asks for at its rated voltage, before any shedding. */
  public double loadKw(int load) {
    return network.loads().get(load).kw() * scale(load, loadKwScales);
  }

  public double loadKvar(int load) {
    Load of = network.loads().get(load);
    boolean fixed =
        of.model() == LoadModel.Basic.FIXED_KVAR || of.model() == LoadModel.Basic.FIXED_REACTANCE;
    return fixed ? of.kvar() : of.kvar() * scale(load, loadKvarScales);
  }

  public double shed(int load) {
    return shed[load];
  }

  /** What one of the feeder's own generators gives at its rated voltage. */
  public double generatorKw(int generator) {
    return network.generators().get(generator).kw() * generatorKwScales[generator];
  }

  public double generatorKvar(int generator) {
    Generator of = network.generators().get(generator);
    boolean fixed =
        of.model() == Generator.BasicModel.FIXED_KVAR
            || of.model() == Generator.BasicModel.FIXED_REACTANCE;
    return fixed ? of.kvar() : of.kvar() * generatorKvarScales[generator];
  }

  public double sourcePu(int source) {
    return sourcePu[source];
  }

  public double tap(int transformer) {
    return taps[transformer];
  }

  public double[] taps() {
    return taps.clone();
  }

  public double capacitor(int capacitor) {
    return capacitors[capacitor];
  }

  public double[] capacitors() {
    return capacitors.clone();
  }

  public double portKw(int port) {
    return portKw[port];
  }

  public double portKvar(int port) {
    return portKvar[port];
  }

  public boolean fits(Network other, int ports) {
    return network.equals(other) && portKw.length == ports;
  }

  public boolean sharesPositionsWith(OperatingPoint other) {
    return Arrays.equals(taps, other.taps) && Arrays.equals(capacitors, other.capacitors);
  }

  private double scale(int load, double[] scales) {
    if (!Double.isNaN(loadOverrides[load])) {
      return loadOverrides[load];
    }
    return network.loads().get(load).status() == Load.LoadStatus.VARIABLE
        ? loadMultiplier * scales[load]
        : scales[load];
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  private static double[] changed(double[] values, int index, double value) {
    double[] copy = values.clone();
    copy[index] = value;
    return copy;
  }

  private static double[] like(double[] model, double[] values) {
    if (values.length != model.length) {
      throw new IllegalArgumentException(
          "expected " + model.length + " values, not " + values.length);
    }
    return values.clone();
  }
}
