package org.tercet.internal.io.opendss.library;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;

/** LineGeometry: conductors and their positions. */
public final class DssLineGeometry extends Definition {
  private static final Names PROPERTIES =
      new Names(
          "nconds nphases cond wire x h units normamps emergamps reduce spacing wires cncable "
              + "tscable cncables tscables seasons ratings linetype like");

  private final List<Slot> slots = new ArrayList<>();
  private int phases;
  private int active;
  private LengthUnit lastUnit = LengthUnit.FOOT;
  private boolean reduce;
  private double normalAmps;
  private double earthOhmMetres = 100;
  private @Nullable CrossSection calculated;
  private String calculatedModel = "";

  private static final class Slot {
    @Nullable DssConductor conductor;
    @Nullable LengthUnit unit;
    double x;
    double height;
  }

  public DssLineGeometry(ObjectHeader header) {
    super(header);
  }

  /** The conductors that a line of this geometry has. */
  public int conductors() {
    if (phases == 0 || phases > slots.size()) {
      throw bad("needs nconds, and nphases from 1 to nconds");
    }
    return reduce ? phases : slots.size();
  }

  public double normalAmps() {
    return normalAmps;
  }

  /**
   * OpenDSS keeps the earth's resistivity here, so one line's value holds for all that share it.
   */
  public void setEarthOhmMetres(double ohmMetres) {
    if (ohmMetres != earthOhmMetres) {
      calculated = null;
    }
    earthOhmMetres = ohmMetres;
  }

  /** Calculated once, under the earth model of the first line that asks, as in OpenDSS. */
  public CrossSection crossSection(String earthModel) {
    if (calculated == null) {
      List<CrossSection.Placed> placed = new ArrayList<>();
      for (Slot slot : slots) {
        if (slot.conductor == null) {
          throw bad("has no wire or cable for conductor " + (placed.size() + 1));
        }
        double metres = slot.unit == null ? 1 : slot.unit.metres();
        placed.add(new CrossSection.Placed(slot.conductor, slot.x * metres, slot.height * metres));
      }
      calculated =
          CrossSection.of(
              placed,
              phases,
              conductors(),
              new Earth(earthModel, earthOhmMetres, settings().hz),
              this);
      calculatedModel = earthModel;
    } else if (!calculatedModel.equals(earthModel)) {
      note(
          "gives all its lines the earth model of the first, "
              + calculatedModel
              + ", as in OpenDSS");
    }
    return calculated;
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    calculated = null;
    switch (property) {
      case "nconds" -> resize(value.integer(1, LineImpedance.MAX_CONDUCTORS));
      case "nphases" -> phases = value.integer(1, LineImpedance.MAX_CONDUCTORS);
      case "cond" -> {
        active = value.integer(1, Math.max(1, slots.size())) - 1;
        Slot slot = slot(value);
        slot.unit = slot.unit == null ? lastUnit : slot.unit;
      }
      case "x" -> slot(value).x = value.number();
      case "h" -> slot(value).height = value.number();
      case "units" -> {
        lastUnit = LengthUnit.of(value);
        slot(value).unit = lastUnit;
      }
      case "wire", "cncable", "tscable" -> assign(property, value);
      case "wires", "cncables", "tscables" -> assignAll(property, value);
      case "spacing" -> place(catalog().get("linespacing", value, DssLineSpacing.class), value);
      case "normamps" -> normalAmps = value.rating();
      case "reduce" -> reduce = value.yes();
      default -> {}
    }
  }

  private void resize(int conductors) {
    slots.clear();
    while (slots.size() < conductors) {
      slots.add(new Slot());
    }
    active = 0;
    lastUnit = LengthUnit.FOOT;
  }

  private Slot slot(Value value) {
    if (slots.isEmpty()) {
      throw value.bad("must come after nconds");
    }
    return slots.get(active);
  }

  private void assign(String property, Value name) {
    DssConductor conductor = DssConductor.named(property, name, catalog());
    slot(name).conductor = conductor;
    if (active == 0 && normalAmps == 0) {
      normalAmps = conductor.normalAmps();
    }
  }

  /** Wires that follow cables are their neutrals. */
  private void assignAll(String property, Value list) {
    List<Value> names = list.items();
    DssConductor first = slots.isEmpty() ? null : slots.get(0).conductor;
    boolean wires = property.equals("wires");
    int start = wires && first != null && first.isCable() ? phases : 0;
    if (start + names.size() > slots.size() || (wires && start + names.size() < slots.size())) {
      throw list.bad("must name " + (slots.size() - start) + " conductors");
    }
    for (int i = 0; i < names.size(); i++) {
      active = start + i;
      assign(property, names.get(i));
    }
  }

  private void place(DssLineSpacing spacing, Value value) {
    if (spacing.conductors() != slots.size()) {
      throw value.bad("has " + spacing.conductors() + " conductors, and nconds is " + slots.size());
    }
    lastUnit = spacing.unit;
    for (int i = 0; i < slots.size(); i++) {
      slots.get(i).x = spacing.x[i];
      slots.get(i).height = spacing.heights[i];
      slots.get(i).unit = spacing.unit;
    }
  }

  @Override
  protected void copy(Definition original) {
    DssLineGeometry other = (DssLineGeometry) original;
    List<Slot> theirs = List.copyOf(other.slots);
    resize(theirs.size());
    for (int i = 0; i < theirs.size(); i++) {
      slots.get(i).conductor = theirs.get(i).conductor;
      slots.get(i).unit = theirs.get(i).unit;
      slots.get(i).x = theirs.get(i).x;
      slots.get(i).height = theirs.get(i).height;
    }
    phases = other.phases;
    reduce = other.reduce;
    normalAmps = other.normalAmps;
    calculated = null;
  }
}
