# Undervoltage from cars charging in area 2. Costs and parameters are those of Iria et al.
format: 1
study: year-ev.yaml
candidates: [11, 36, 111]
storage:
  fixed_cost: 10000
  cost_per_kwh: 400
  lifetime_years: 10
  min_kwh: 100
  max_kwh: 200000
  kw_per_kwh: 0.3
  kvar_per_kw: 1
  efficiency: 0.97
  self_discharge_per_hour: 0.01
  min_soc: 0.1
oltc:
  fixed_cost: 20000
  cost_per_kva: 20
  lifetime_years: 30
  step_percent: 2.5
  range: [-2, 2]
  move_cost: 0.043
  transformer_kva: 630
