package org.tercet.internal.io.opendss.script;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.ShapeMode;

/** The options of the Set command that objects depend on, at OpenDSS's defaults. */
public final class ScriptSettings {
  /** The frequency that a new circuit starts with. */
  public double defaultHz = 60;

  /** The frequency that new objects are rated at. */
  public double baseHz = 60;

  /** The frequency of the solution. */
  public double hz = 60;

  public String earthModel = "deri";

  /** The earth model of the line that was calculated last. */
  public String lastEarthModel = "deri";

  public double loadMultiplier = 1;
  public double generatorMultiplier = 1;
  public double priceSignal = 25;
  public int year;
  public double growthPercent = 2.5;
  public boolean controlsOn = true;

  /** Null while no mode over time has been chosen. */
  public @Nullable ShapeMode shapeMode;

  /**
   * Counts changes to these options and to shapes and curves, after which equipment is built again.
   */
  public int revision;

  /** How far loads have grown by the set year. */
  public double growth() {
    return year == 0 ? 1 : Math.pow(1 + growthPercent / 100, year - 1);
  }
}
