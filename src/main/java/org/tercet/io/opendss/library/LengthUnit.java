package org.tercet.io.opendss.library;

import org.tercet.io.opendss.script.Value;

/** A unit of length. Where one is needed and none is given, lengths count as metres. */
public enum LengthUnit {
  NONE(1),
  MILE(1609.344),
  KILOFOOT(304.8),
  KILOMETRE(1000),
  METRE(1),
  FOOT(0.3048),
  INCH(0.0254),
  CENTIMETRE(0.01),
  MILLIMETRE(0.001);

  private final double metres;

  LengthUnit(double metres) {
    this.metres = metres;
  }

  public static LengthUnit of(Value value) {
    return switch (value.choice("none", "mi", "kft", "km", "m", "meter", "ft", "in", "cm", "mm")) {
      case "mi" -> MILE;
      case "kft" -> KILOFOOT;
      case "km" -> KILOMETRE;
      case "m", "meter" -> METRE;
      case "ft" -> FOOT;
      case "in" -> INCH;
      case "cm" -> CENTIMETRE;
      case "mm" -> MILLIMETRE;
      default -> NONE;
    };
  }

  public double metres() {
    return metres;
  }

  /** How many of another unit make one of this; 1 unless both are known. */
  public double in(LengthUnit other) {
    return this == NONE || other == NONE ? 1 : metres / other.metres;
  }
}
