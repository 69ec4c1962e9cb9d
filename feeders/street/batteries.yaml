# The sunny day with a battery in every home too.
format: 1
extends: solar.yaml
storage:
  - name: battery
    at_loads: "house*"
    max_kw: 5
    capacity_kwh: 10
    efficiency: 0.95
    soc: {min: 0.1, initial: 0.3, final: 0.3}
