# Case A7 of Macedo et al.: twice the self-discharge.
format: 1
extends: three-days.yaml

storage:
  - {name: es5, self_discharge_per_hour: 0.02}
  - {name: es9, self_discharge_per_hour: 0.02}
  - {name: es13, self_discharge_per_hour: 0.02}
  - {name: es16, self_discharge_per_hour: 0.02}
  - {name: es25, self_discharge_per_hour: 0.02}
  - {name: es30, self_discharge_per_hour: 0.02}
  - {name: es34, self_discharge_per_hour: 0.02}
  - {name: es37, self_discharge_per_hour: 0.02}
