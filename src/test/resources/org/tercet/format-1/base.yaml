# Two days of three periods each.
format: 1
feeder: lane.dss
profiles: days.csv
step_minutes: 480
loads: {scale: load}
grid: {price: price}
generators:
  - {name: engine, bus: green, min_kw: 100, max_kw: 600, kva: 650, cost: {linear: 0.15, quadratic: 0.0002, blocks: 0}}
storage:
  - {name: battery, bus: green, max_kw: 200, capacity_kwh: 2000, efficiency: 0.95}
