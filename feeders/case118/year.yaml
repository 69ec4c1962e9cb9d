# A synthetic year before any solar or cars. The substation's tap holds every voltage.
format: 1
feeder: case118.dss
profiles: year.csv
loads: {scale: load}
grid: {price: price}
limits: {voltage_pu: [0.9, 1.1]}
regulators:
  - {name: source, step_percent: 2, range: [-5, 5], move_cost: 0.043}
