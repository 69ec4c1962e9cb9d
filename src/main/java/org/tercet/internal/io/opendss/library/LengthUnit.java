package org.tercet.internal.io.opendss.library;

import org.tercet.internal.io.opendss.script.Value;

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

  /** OpenDSS reads only the first two letters, so it does not recognise "feet". */
  public static LengthUnit of(Value value) {
    String written = value.lower();
    if (written.matches("me.*|in.+") && !"meter".startsWith(written)) {
      value
          .workspace()
          .noteOnce(
              value.place(),
              "'"
                  + written
                  + "' is read as the unit that it names; some builds of OpenDSS take it as no unit");
    }
    return switch (written.substring(0, Math.min(2, written.length()))) {
      case "mi" -> MILE;
      case "kf" -> KILOFOOT;
      case "km" -> KILOMETRE;
      case "m", "me" -> METRE;
      case "f", "ft" -> FOOT;
      case "i", "in" -> INCH;
      case "c", "cm" -> CENTIMETRE;
      case "mm" -> MILLIMETRE;
      case "n", "no" -> NONE;
      default -> {
        value.note(
            "counts as no unit, as in OpenDSS, which knows mi, kft, km, m, ft, in, cm and mm");
        yield NONE;
      }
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
