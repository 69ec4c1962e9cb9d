# Case C4 of Montoya et al. on 69 nodes: the day with the least carbon dioxide from a diesel supply
# (1350 lb/MWh), with four batteries that supply both active and reactive power. The curves are ours.
format: 1
feeder: case69.dss
profiles: day.csv

loads: {scale: load}
grid: {price: price, max_export_kw: 0, emissions_kg_per_kwh: 0.61235}
limits: {voltage_pu: [0.9, 1.1]}
objective:
  weights: {emissions: 1}

renewables:
  - {name: pv1, bus: 12, max_kw: 1050, available: solar, curtailable: true}
  - {name: pv2, bus: 22, max_kw: 850, available: solar, curtailable: true}
  - {name: wt1, bus: 12, max_kw: 1000, available: wind, curtailable: true}
  - {name: wt2, bus: 61, max_kw: 760, available: wind, curtailable: true}

storage:
  - {name: type-a, bus: 40, max_kw: 250, capacity_kwh: 1000, soc: {min: 0.1, max: 0.9, initial: 0.5}}
  - {name: type-b, bus: 64, max_kw: 375, capacity_kwh: 1500, soc: {min: 0.1, max: 0.9, initial: 0.5}}
  - {name: type-c, bus: 16, max_kw: 400, capacity_kwh: 2000, soc: {min: 0.1, max: 0.9, initial: 0.5}}
  - {name: type-d, bus: 9, max_kw: 500, capacity_kwh: 3000, soc: {min: 0.1, max: 0.9, initial: 0.5}}
