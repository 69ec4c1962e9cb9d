package org.tercet.internal.io.study;

import java.util.List;
import java.util.stream.Stream;

/** The keys of each part of a study file. A test holds the JSON Schema to these lists. */
public final class StudyKeys {
  static final List<String> STUDY =
      List.of(
          "$schema",
          "format",
          "extends",
          "feeder",
          "profiles",
          "periods",
          "step_minutes",
          "start_hour",
          "loads",
          "grid",
          "limits",
          "objective",
          "generators",
          "storage",
          "renewables",
          "regulators",
          "capacitors");
  public static final List<String> COLUMN = List.of("column", "times");
  static final List<String> LOADS = List.of("scale", "shapes", "shedding_cost", "each");
  static final List<String> LOAD =
      List.of("name", "scale", "kvar_scale", "shedding_cost", "sheddable");
  static final List<String> GRID =
      List.of(
          "price",
          "export_price",
          "price_blocks",
          "max_kva",
          "max_export_kw",
          "emissions_kg_per_kwh",
          "voltage_pu");
  static final List<String> PRICE_BLOCK = List.of("up_to_kw", "price");
  public static final List<String> LIMITS =
      List.of("voltage_pu", "exempt_buses", "unbalance_percent", "ampacity");
  static final List<String> OBJECTIVE = List.of("weights", "ahp", "scaling");
  static final List<String> AHP = List.of("criteria", "comparisons");
  public static final List<String> GENERATOR =
      device(
          "min_kw",
          "min_power_factor",
          "cost",
          "startup_cost",
          "initially_on",
          "initial_kw",
          "initial_hours",
          "must_run",
          "min_up_hours",
          "min_down_hours",
          "ramp_kw_per_hour",
          "emissions_kg_per_kwh");
  public static final List<String> POWER_FACTOR = List.of("injecting", "absorbing");
  public static final List<String> COST = List.of("fixed", "linear", "quadratic", "blocks");
  public static final List<String> STORAGE =
      device(
          "control",
          "shared_energy",
          "max_charge_kw",
          "max_discharge_kw",
          "min_kw",
          "mode",
          "capacity_kwh",
          "efficiency",
          "self_discharge_per_hour",
          "soc",
          "max_mode_changes",
          "wear_cost");
  public static final List<String> EFFICIENCY = List.of("charge", "discharge");
  public static final List<String> SOC = List.of("min", "max", "initial", "final");
  public static final List<String> RENEWABLE = device("available", "curtailable");
  public static final List<String> REGULATOR =
      List.of("name", "gang", "step_percent", "tap", "range", "initial", "max_moves", "move_cost");
  public static final List<String> CAPACITOR =
      List.of("name", "steps", "position", "initial", "max_moves", "move_cost");

  /** The keys whose value may name a profile column. */
  static final List<String> SERIES =
      List.of(
          "scale",
          "kvar_scale",
          "price",
          "export_price",
          "emissions_kg_per_kwh",
          "voltage_pu",
          "available",
          "in_service",
          "column");

  private StudyKeys() {}

  private static List<String> device(String... own) {
    return Stream.concat(
            Stream.of("name", "bus", "phases", "connection", "max_kw", "kva", "in_service"),
            Stream.of(own))
        .toList();
  }
}
