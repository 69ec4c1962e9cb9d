# Table 8 of Montoya et al.: the output of three generators that makes the loss at peak load least.
# Change the buses for the table's other placements.
format: 1
feeder: case33-montoya.dss

limits: {voltage_pu: [0.9, 1.1]}
objective:
  weights: {loss: 1}

generators:
  - {name: dg1, bus: 13, min_kw: 300, max_kw: 1200, must_run: true}
  - {name: dg2, bus: 24, min_kw: 300, max_kw: 1200, must_run: true}
  - {name: dg3, bus: 30, min_kw: 300, max_kw: 1200, must_run: true}
