extends: day.yaml
renewables:
  - {name: solar, bus: farm, max_kw: 800, available: solar}
storage:
  - name: battery
    bus: farm
    max_kw: 200
    capacity_kwh: 600
    efficiency: 0.95
    mode: active-only
