package org.tercet.internal.io.opendss.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;

/** LineSpacing: the positions of conductors, apart from what they are made of. */
public final class DssLineSpacing extends Definition {
  private static final Names PROPERTIES = new Names("nconds nphases x h units like");

  private int phases = 3;
  double[] x = new double[3];
  double[] heights = new double[3];
  LengthUnit unit = LengthUnit.FOOT;

  public DssLineSpacing(ObjectHeader header) {
    super(header);
  }

  public int phases() {
    return phases;
  }

  public int conductors() {
    return x.length;
  }

  /** The line that these conductors make in these positions, with its neutrals grounded. */
  public CrossSection with(Map<Integer, DssConductor> conductors, Earth earth, Definition line) {
    if (phases > x.length) {
      throw bad("has more phases than conductors");
    }
    List<CrossSection.Placed> placed = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      DssConductor conductor = conductors.get(i);
      if (conductor == null) {
        throw line.bad("has no wire or cable for conductor " + (i + 1) + " of " + this);
      }
      placed.add(
          new CrossSection.Placed(conductor, x[i] * unit.metres(), heights[i] * unit.metres()));
    }
    return CrossSection.of(placed, phases, phases, earth, line);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "nconds" -> {
        x = Arrays.copyOf(x, value.integer(1, LineImpedance.MAX_CONDUCTORS));
        heights = Arrays.copyOf(heights, x.length);
        unit = LengthUnit.FOOT;
      }
      case "nphases" -> phases = value.integer(1, LineImpedance.MAX_CONDUCTORS);
      case "x" -> x = value.numbers(x.length);
      case "h" -> heights = value.numbers(x.length);
      case "units" -> unit = LengthUnit.of(value);
      default -> {}
    }
  }

  @Override
  protected void copy(Definition original) {
    DssLineSpacing other = (DssLineSpacing) original;
    phases = other.phases;
    x = other.x;
    heights = other.heights;
    unit = other.unit;
  }
}
