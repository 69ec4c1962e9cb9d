package org.tercet.internal.io.opendss.equipment;

import java.util.Locale;
import org.tercet.internal.io.opendss.library.Matrices;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Source;

/** Vsource: a voltage behind an impedance. "New Circuit" makes the first. */
public final class DssVsource extends DssEquipment {
  private static final Names PROPERTIES =
      new Names(
          "bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 "
              + "scantype sequence bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model puzideal"
              + CONVERSION);

  private final SourceImpedance impedance = new SourceImpedance();
  private final Shapes shapes = new Shapes(settings(), kind());
  private double kv = 115;
  private double pu = 1;
  private double angleDeg;
  private double hz = baseHz;
  private Source.Sequence sequence = Source.Sequence.POSITIVE;
  private boolean backGiven;
  private boolean hzGiven;

  public DssVsource(ObjectHeader header) {
    super(header);
    impedance.recalculate(kv, phases, this);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  public int terminals() {
    return 2;
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    impedance.set(property, value);
    switch (property) {
      case "bus1" -> {
        if (!backGiven) {
          connect(1, bus(0).grounded());
        }
      }
      case "bus2" -> backGiven = true;
      case "basekv" -> kv = value.positive();
      case "pu" -> pu = value.number();
      case "angle" -> angleDeg = value.number();
      case "frequency" -> {
        hz = value.positive();
        hzGiven = true;
      }
      case "sequence" ->
          sequence =
              Source.Sequence.valueOf(
                  value.choice("positive", "negative", "zero").toUpperCase(Locale.ROOT));
      case "yearly", "daily", "duty" -> shapes.set(property, value, catalog());
      default -> {}
    }
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    DssVsource other = (DssVsource) original;
    impedance.copy(other.impedance);
    shapes.copy(other.shapes);
    kv = other.kv;
    pu = other.pu;
    angleDeg = other.angleDeg;
    hz = other.hz;
    sequence = other.sequence;
    backGiven = other.backGiven;
  }

  @Override
  protected void finishEdit() {
    impedance.recalculate(kv, phases, this);
  }

  /** Whether it took its frequency from a default that has changed since. */
  public boolean missedTheFrequency() {
    return !hzGiven && hz != settings().hz;
  }

  @Override
  Element build() {
    if (Math.abs(hz - settings().hz) > 1e-3) {
      throw bad(
          "runs at "
              + hz
              + " Hz and the circuit at "
              + settings().hz
              + " Hz; put 'Set DefaultBaseFrequency' before 'New Circuit'");
    }
    double phaseKv = phases == 1 ? kv : kv / (2 * Math.sin(Math.PI / phases));
    ComplexMatrix ohms = impedance.ohms(kv, phases, frequencyMultiple());
    return new Source(
        name(),
        place(),
        terminal(0, phases),
        terminal(1, phases),
        phaseKv,
        pu,
        angleDeg,
        sequence,
        Matrices.finite(ohms, this),
        shapes.derived(
            (shape, point) -> new Complex(shape.p(point) / (shape.isActual() ? phaseKv : 1), 0)));
  }
}
