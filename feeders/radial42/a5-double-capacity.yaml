# Case A5 of Macedo et al.: batteries of twice the capacity.
format: 1
extends: three-days.yaml

storage:
  - {name: es5, capacity_kwh: 1600}
  - {name: es9, capacity_kwh: 1600}
  - {name: es13, capacity_kwh: 1600}
  - {name: es16, capacity_kwh: 1600}
  - {name: es25, capacity_kwh: 1600}
  - {name: es30, capacity_kwh: 1600}
  - {name: es34, capacity_kwh: 1600}
  - {name: es37, capacity_kwh: 1600}
