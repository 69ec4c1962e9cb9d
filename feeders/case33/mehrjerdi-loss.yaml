# The day of Mehrjerdi and Hemmati with the least loss: two lossless four-quadrant batteries at the
# far ends of the feeder start and end empty.
format: 1
feeder: case33.dss
profiles: mehrjerdi-day.csv

loads: {scale: load}
grid: {voltage_pu: 1.02}
limits: {voltage_pu: [0.9, 1.1]}
objective:
  weights: {loss: 1}

storage:
  - {name: bess1, bus: 18, max_kw: 500, capacity_kwh: 1500, soc: {initial: 0}}
  - {name: bess2, bus: 33, max_kw: 500, capacity_kwh: 1500, soc: {initial: 0}}
