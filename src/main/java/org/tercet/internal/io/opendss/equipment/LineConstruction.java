package org.tercet.internal.io.opendss.equipment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.CrossSection;
import org.tercet.internal.io.opendss.library.DssConductor;
import org.tercet.internal.io.opendss.library.DssLineGeometry;
import org.tercet.internal.io.opendss.library.DssLineSpacing;
import org.tercet.internal.io.opendss.library.Earth;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.ScriptSettings;
import org.tercet.internal.io.opendss.script.Value;

/** A line given by its construction, not its impedance: a geometry, or a spacing and conductors. */
final class LineConstruction {
  private String earthModel;
  private @Nullable Double earthOhmMetres;
  private @Nullable DssLineGeometry geometry;
  private @Nullable DssLineSpacing spacing;
  private Map<Integer, DssConductor> conductors = Map.of();
  private boolean copied;
  private @Nullable CrossSection calculated;

  LineConstruction(String earthModel) {
    this.earthModel = earthModel;
  }

  void set(String property, Value value, Catalog catalog) {
    calculated = null;
    switch (property) {
      case "earthmodel" -> earthModel = Earth.modelOf(value);
      case "rho" -> earthOhmMetres = value.positive();
      case "geometry" -> {
        clear();
        geometry = catalog.get("linegeometry", value, DssLineGeometry.class);
      }
      case "spacing" -> {
        clear();
        spacing = catalog.get("linespacing", value, DssLineSpacing.class);
      }
      default -> string(property, value, catalog);
    }
    if (geometry != null && earthOhmMetres != null) {
      geometry.setEarthOhmMetres(earthOhmMetres);
    }
  }

  /** Wires that follow cables are their neutrals. */
  private void string(String property, Value list, Catalog catalog) {
    if (spacing == null) {
      throw list.bad("must come after the line's spacing");
    }
    List<Value> names = list.items();
    DssConductor first = conductors.get(0);
    int start = property.equals("wires") && first != null && first.isCable() ? spacing.phases() : 0;
    if (start + names.size() > spacing.conductors()) {
      throw list.bad("names more conductors than " + spacing + " has room for");
    }
    conductors = new HashMap<>(conductors);
    for (int i = 0; i < names.size(); i++) {
      conductors.put(start + i, DssConductor.named(property, names.get(i), catalog));
    }
  }

  void clear() {
    geometry = null;
    spacing = null;
    conductors = Map.of();
    copied = false;
  }

  /** OpenDSS's "like" does not copy the construction, so the line must name its own. */
  void refuseAsCopy() {
    copied = !isUsed();
  }

  boolean isUsed() {
    return geometry != null || spacing != null || copied;
  }

  int conductors() {
    return geometry != null ? geometry.conductors() : spacing != null ? spacing.phases() : 0;
  }

  double normalAmps() {
    DssConductor first = conductors.get(0);
    return geometry != null ? geometry.normalAmps() : first != null ? first.normalAmps() : 0;
  }

  /** Calculated when the line is first used and then kept, as in OpenDSS. */
  CrossSection crossSection(Definition line, Catalog catalog) {
    if (calculated == null) {
      calculated = calculate(line, catalog);
    }
    return calculated;
  }

  private CrossSection calculate(Definition line, Catalog catalog) {
    ScriptSettings settings = catalog.settings();
    String previousModel = settings.lastEarthModel;
    settings.lastEarthModel = earthModel;
    if (geometry != null) {
      return geometry.crossSection(earthModel);
    }
    if (spacing == null) {
      throw line.bad(
          "is like a line with a geometry or spacing, which OpenDSS does not copy; name it again");
    }
    double ohmMetres = earthOhmMetres == null ? 100 : earthOhmMetres;
    // OpenDSS reuses the previous line's earth model, unless the resistivity forces a
    // recalculation.
    String model = ohmMetres == 100 ? previousModel : earthModel;
    if (!model.equals(earthModel)) {
      catalog
          .workspace()
          .note(
              line.place(),
              line + " takes the earth model last used, " + model + ", as in OpenDSS");
    }
    return spacing.with(conductors, new Earth(model, ohmMetres, settings.hz), line);
  }
}
