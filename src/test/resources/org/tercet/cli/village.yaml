format: 1
feeder: village.dss
periods: 4
loads: {scale: [1, 0.8, 0.5, 1.1], shedding_cost: 0.25}
grid: {price: [0.1, 0.3, 0.05, 0.2], voltage_pu: [1, 0.98, 1.01, 1]}
limits: {voltage_pu: [0.9, 1.1]}
objective:
  ahp:
    criteria: [purchase, loss]
    comparisons: [[1, 9], [1/9, 1]]
storage:
  - {name: shed}
  - {name: "=1+1 \"x\"", bus: mill, phases: ab, connection: delta, max_kw: 90, capacity_kwh: 200}
capacitors:
  - {name: bank, steps: 3, initial: 1}
