# Three days in half hours with every kind of switched device, after Macedo et al. The ratings and
# daily switching budgets are the paper's; the network, the prices and the curves are ours.
format: 1
feeder: radial42.dss
profiles: three-days.csv
step_minutes: 30

loads: {scale: load}
grid: {price: price, max_kva: 50000}
limits: {voltage_pu: [0.95, 1.05]}
objective:
  weights: {fuel: 1, purchase: 1}

# Budgets cover the three days: 4 moves a day for a tap changer or a bank, 11 for a regulator.
regulators:
  - {name: oltc-north, range: [-2, 2], initial: 1, max_moves: 12}
  - {name: oltc-south, range: [-2, 2], initial: 1, max_moves: 12}
  - {name: vr-north, range: [-16, 16], initial: 0, max_moves: 33}
  - {name: vr-south, range: [-16, 16], initial: 0, max_moves: 33}

capacitors:
  - {name: c5, steps: 4, initial: 2, max_moves: 12}
  - {name: c12, steps: 4, initial: 2, max_moves: 12}
  - {name: c21, steps: 4, initial: 2, max_moves: 12}
  - {name: c26, steps: 4, initial: 2, max_moves: 12}
  - {name: c33, steps: 4, initial: 2, max_moves: 12}

generators:
  - {name: biomass-north, bus: 11, max_kw: 1000, kva: 1000, cost: {linear: 0.11},
     min_power_factor: {injecting: 0.95, absorbing: 1}}
  - {name: biomass-south, bus: 32, max_kw: 1000, kva: 1000, cost: {linear: 0.13},
     min_power_factor: {injecting: 0.95, absorbing: 1}}

renewables:
  - {name: wind14, bus: 14, max_kw: 900, available: wind}
  - {name: wind35, bus: 35, max_kw: 900, available: wind}
  - {name: pv17, bus: 17, max_kw: 600, available: solar}
  - {name: pv22, bus: 22, max_kw: 500, available: solar}
  - {name: pv38, bus: 38, max_kw: 600, available: solar}

storage:
  - {name: es5, bus: 5, mode: active-only, max_kw: 800, capacity_kwh: 800, efficiency: 0.95,
     self_discharge_per_hour: 0.01, max_mode_changes: 6, soc: {initial: 0, final: free}}
  - {name: es9, bus: 9, mode: active-only, max_kw: 800, capacity_kwh: 800, efficiency: 0.95,
     self_discharge_per_hour: 0.01, max_mode_changes: 6, soc: {initial: 0, final: free}}
  - {name: es13, bus: 13, mode: active-only, max_kw: 800, capacity_kwh: 800, efficiency: 0.95,
     self_discharge_per_hour: 0.01, max_mode_changes: 6, soc: {initial: 0, final: free}}
  - {name: es16, bus: 16, mode: active-only, max_kw: 800, capacity_kwh: 800, efficiency: 0.95,
     self_discharge_per_hour: 0.01, max_mode_changes: 6, soc: {initial: 0, final: free}}
  - {name: es25, bus: 25, mode: active-only, max_kw: 800, capacity_kwh: 800, efficiency: 0.95,
     self_discharge_per_hour: 0.01, max_mode_changes: 6, soc: {initial: 0, final: free}}
  - {name: es30, bus: 30, mode: active-only, max_kw: 800, capacity_kwh: 800, efficiency: 0.95,
     self_discharge_per_hour: 0.01, max_mode_changes: 6, soc: {initial: 0, final: free}}
  - {name: es34, bus: 34, mode: active-only, max_kw: 800, capacity_kwh: 800, efficiency: 0.95,
     self_discharge_per_hour: 0.01, max_mode_changes: 6, soc: {initial: 0, final: free}}
  - {name: es37, bus: 37, mode: active-only, max_kw: 800, capacity_kwh: 800, efficiency: 0.95,
     self_discharge_per_hour: 0.01, max_mode_changes: 6, soc: {initial: 0, final: free}}
