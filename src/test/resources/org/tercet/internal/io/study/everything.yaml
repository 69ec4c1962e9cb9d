# Every key of the study file, each with a value of its own.
format: 1
feeder: street.dss
profiles:
  load: [0.5, 1, 0.75, 9]
  spot: [100, -20, 300, 9]
periods: 3
step_minutes: 30
start_hour: 1
loads:
  scale: load
  shapes: true
  shedding_cost: 5
  each:
    - {name: "house*", shedding_cost: 2}
    - {name: Pump, scale: [1, 0, 2], kvar_scale: 0.5, sheddable: false}
grid:
  price_blocks: [{up_to_kw: 200, price: {column: spot, times: 0.001}}, {up_to_kw: 500, price: 0.4}]
  export_price: 0.03
  max_kva: 900
  max_export_kw: 50
  emissions_kg_per_kwh: 0.35
  voltage_pu: [1.01, 1, 1.03]
limits:
  voltage_pu: [0.94, 1.06]
  exempt_buses: [SUB, 650]
  unbalance_percent: 2
  ampacity: {main: 120, Transformer.regA: 200}
objective:
  weights: {fuel: 2, unbalance: 3, wear: 0.5}
  scaling: range
generators:
  - name: Diesel
    bus: 01
    phases: [c, a]
    connection: delta
    min_kw: 20
    max_kw: 80
    kva: 90
    min_power_factor: {injecting: 0.8}
    cost: {fixed: 1, linear: 0.1, quadratic: 0.001, blocks: 2}
    startup_cost: 4
    initially_on: true
    initial_kw: 30
    initial_hours: 0.5
    must_run: true
    min_up_hours: 2
    min_down_hours: 3
    ramp_kw_per_hour: 50
    emissions_kg_per_kwh: 0.7
    in_service: [1, 1, 0]
storage:
  - name: battery
    bus: market
    control: per-phase
    shared_energy: false
    max_charge_kw: 60
    max_discharge_kw: 90
    min_kw: 6
    kva: 120
    mode: active-only
    capacity_kwh: 300
    efficiency: {charge: 0.95, discharge: 0.9}
    self_discharge_per_hour: 0.01
    soc: {min: 0.1, max: 0.9, initial: 0.4, final: 0.5}
    max_mode_changes: 2
    wear_cost: 0.02
renewables:
  - {name: wind, bus: 1e3, max_kw: 40, available: load, curtailable: true, kva: 35}
regulators:
  - {name: rega, gang: [regb], step_percent: 2.5, range: [-2, 3], initial: 1, max_moves: 4, move_cost: 0.3}
  - {name: source, tap: -2}
capacitors:
  - {name: bank, steps: 4, initial: 1, max_moves: 5, move_cost: 0.2}
