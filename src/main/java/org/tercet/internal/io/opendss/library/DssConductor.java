package org.tercet.internal.io.opendss.library;

import java.util.HashMap;
import java.util.Map;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;

/**
 * WireData, CNData and TSData: a bare wire, a concentric-neutral cable or a tape-shielded cable.
 */
public final class DssConductor extends Definition {
  private static final String WIRE =
      "rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam seasons ratings capradius like";
  private static final String CABLE = "epsr inslayer diains diacable " + WIRE;
  private static final Names WIRE_PROPERTIES = new Names(WIRE);
  private static final Names NEUTRAL_PROPERTIES =
      new Names("k diastrand gmrstrand rstrand " + CABLE);
  private static final Names TAPE_PROPERTIES = new Names("diashield tapelayer tapelap " + CABLE);
  private static final double GMR_OVER_RADIUS = 0.7788;
  private static final double AC_OVER_DC = 1.02;
  private static final double TAPE_OHM_METRES = 2.3718e-8;

  /** The figures so far, by property, in the units as written. */
  private final Map<String, Double> figures =
      new HashMap<>(Map.of("epsr", 2.3, "k", 2.0, "tapelap", 20.0));

  private LengthUnit resistanceUnit = LengthUnit.NONE;
  private LengthUnit gmrUnit = LengthUnit.NONE;
  private LengthUnit radiusUnit = LengthUnit.NONE;

  /**
   * A cable's neutral strands or tape as one conductor, in metres.
   *
   * @param strands 0 for a tape
   */
  record Screen(double ohmsPerMetre, double gmr, double radius, int strands) {}

  public DssConductor(ObjectHeader header) {
    super(header);
  }

  /** The conductor that a property such as "wires" or "cncable" names. */
  public static DssConductor named(String property, Value name, Catalog catalog) {
    String kind =
        property.startsWith("cn") ? "cndata" : property.startsWith("ts") ? "tsdata" : "wiredata";
    return catalog.get(kind, name, DssConductor.class);
  }

  @Override
  protected Names properties() {
    return switch (kind()) {
      case "cndata" -> NEUTRAL_PROPERTIES;
      case "tsdata" -> TAPE_PROPERTIES;
      default -> WIRE_PROPERTIES;
    };
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "runits" -> resistanceUnit = LengthUnit.of(value);
      case "gmrunits" -> {
        gmrUnit = LengthUnit.of(value);
        radiusUnit = radiusUnit == LengthUnit.NONE ? gmrUnit : radiusUnit;
      }
      case "radunits" -> {
        radiusUnit = LengthUnit.of(value);
        gmrUnit = gmrUnit == LengthUnit.NONE ? radiusUnit : gmrUnit;
      }
      case "seasons", "ratings" -> {}
      case "normamps", "emergamps" -> setFigure(property, value.rating());
      case "diam" -> setFigure("radius", value.number() / 2);
      default -> setFigure(property, value.number());
    }
  }

  /** Setting a figure also sets defaults for related ones that have not been given. */
  private void setFigure(String property, double figure) {
    figures.put(property, figure);
    switch (property) {
      case "rdc" -> suggest("rac", figure * AC_OVER_DC);
      case "rac" -> suggest("rdc", figure / AC_OVER_DC);
      case "gmrac" -> suggest("radius", figure / GMR_OVER_RADIUS);
      case "radius" -> {
        suggest("gmrac", figure * GMR_OVER_RADIUS);
        suggest("capradius", figure);
      }
      case "diastrand" -> suggest("gmrstrand", figure / 2 * GMR_OVER_RADIUS);
      case "emergamps" -> suggest("normamps", figure / 1.5);
      default -> {}
    }
  }

  private void suggest(String property, double figure) {
    if (figures.getOrDefault(property, -1.0) < 0) {
      figures.put(property, figure);
    }
  }

  @Override
  protected void copy(Definition original) {
    DssConductor other = (DssConductor) original;
    figures.putAll(other.figures);
    resistanceUnit = other.resistanceUnit;
    gmrUnit = other.gmrUnit;
    radiusUnit = other.radiusUnit;
  }

  public boolean isCable() {
    return !kind().equals("wiredata");
  }

  public double normalAmps() {
    return Math.max(0, figures.getOrDefault("normamps", 0.0));
  }

  double ohmsPerMetre(Earth earth) {
    return earth.resistance(
        figure("rac") / resistanceUnit.metres(), figure("rdc") / resistanceUnit.metres());
  }

  double gmrMetres() {
    return figure("gmrac") * gmrUnit.metres();
  }

  /** The radius used for a bare wire's capacitance. */
  double chargedRadiusMetres() {
    return metres(figures.getOrDefault("capradius", -1.0) < 0 ? "radius" : "capradius");
  }

  /** The capacitance between a cable's core and its screen, over 2πε0. */
  double insulationFactor() {
    double outer = metres("diains") / 2;
    return figure("epsr") / Math.log(outer / (outer - metres("inslayer")));
  }

  Screen screen() {
    if (kind().equals("tsdata")) {
      double radius = (metres("diashield") - metres("tapelayer")) / 2;
      double overlap = Math.sqrt(50 / (100 - figure("tapelap")));
      return new Screen(
          0.3183 * TAPE_OHM_METRES / (metres("diashield") * metres("tapelayer") * overlap),
          radius,
          radius,
          0);
    }
    int strands = (int) Math.rint(figure("k"));
    double radius = (metres("diacable") - metres("diastrand")) / 2;
    double gmr =
        radius * Math.pow(strands * figure("gmrstrand") * gmrUnit.metres() / radius, 1.0 / strands);
    return new Screen(figure("rstrand") / resistanceUnit.metres() / strands, gmr, radius, strands);
  }

  private double metres(String property) {
    return figure(property) * radiusUnit.metres();
  }

  private double figure(String property) {
    double figure = figures.getOrDefault(property, -1.0);
    if (figure < 0) {
      throw bad("needs a positive '" + property + "'");
    }
    return figure;
  }
}
