# Case A4 of Macedo et al.: batteries that lose nothing.
format: 1
extends: three-days.yaml

storage:
  - {name: es5, efficiency: 1, self_discharge_per_hour: 0}
  - {name: es9, efficiency: 1, self_discharge_per_hour: 0}
  - {name: es13, efficiency: 1, self_discharge_per_hour: 0}
  - {name: es16, efficiency: 1, self_discharge_per_hour: 0}
  - {name: es25, efficiency: 1, self_discharge_per_hour: 0}
  - {name: es30, efficiency: 1, self_discharge_per_hour: 0}
  - {name: es34, efficiency: 1, self_discharge_per_hour: 0}
  - {name: es37, efficiency: 1, self_discharge_per_hour: 0}
