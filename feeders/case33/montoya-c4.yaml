# Case C4 of Montoya et al.: the cheapest day with sun, wind and three batteries that supply both
# active and reactive power. Prices are in Colombian pesos. The curves are ours.
format: 1
feeder: case33-montoya.dss
profiles: montoya-day.csv

loads: {scale: load}
grid: {price: price, max_export_kw: 0}
limits: {voltage_pu: [0.9, 1.1]}
objective:
  weights: {purchase: 1}

renewables:
  - {name: pv1, bus: 13, max_kw: 450, available: solar, curtailable: true}
  - {name: pv2, bus: 25, max_kw: 1500, available: solar, curtailable: true}
  - {name: wt1, bus: 13, max_kw: 825, available: wind, curtailable: true}
  - {name: wt2, bus: 30, max_kw: 1200, available: wind, curtailable: true}

storage:
  - {name: type-a, bus: 14, max_kw: 250, capacity_kwh: 1000, soc: {min: 0.1, max: 0.9, initial: 0.5}}
  - {name: type-b, bus: 31, max_kw: 375, capacity_kwh: 1500, soc: {min: 0.1, max: 0.9, initial: 0.5}}
  - {name: type-c, bus: 6, max_kw: 400, capacity_kwh: 2000, soc: {min: 0.1, max: 0.9, initial: 0.5}}
