# The day of day-ahead.yaml in 15-minute steps, forecast to be clear. In cloudy-actuals.csv five
# banks of cloud pass over instead, and the price rises under each:
#   tercet redispatch cloudy-day.yaml --simulate cloudy-actuals.csv
format: 1
feeder: ieee13.dss
profiles: cloudy-forecast.csv
step_minutes: 15

loads: {scale: load}
grid: {price: price}
limits:
  voltage_pu: [0.95, 1.05]
  exempt_buses: [sourcebus, "650", rg60]

# Each row says how much more its term matters than each of the others.
objective:
  ahp:
    criteria: [fuel, purchase, voltage, loss]
    comparisons:
      - [1, 2, 1/3, 3]
      - [1/2, 1, 1/5, 2]
      - [3, 5, 1, 10]
      - [1/3, 1/2, 1/10, 1]

# Held all day, in steps of 0.625% from neutral.
regulators:
  - {name: reg1, tap: 7}
  - {name: reg2, tap: 5}
  - {name: reg3, tap: 7}

renewables:
  - {name: pv684, bus: "684", phases: ac, max_kw: 600, available: solar}
  - {name: pv646, bus: "646", phases: bc, max_kw: 600, available: solar}
  - {name: pv675, bus: "675", phases: abc, max_kw: 900, available: solar}

generators:
  - name: diesel
    bus: "633"
    min_kw: 90
    max_kw: 360
    kva: 380
    min_power_factor: 0.9
    startup_cost: 6
    cost: {fixed: 0.65, linear: 0.0152, quadratic: 0.00052, blocks: 3}
  - name: microturbine
    bus: "692"
    min_kw: 60
    max_kw: 180
    kva: 190
    min_power_factor: 0.9
    startup_cost: 3
    cost: {fixed: 0.2, linear: 0.0198, quadratic: 0.00026, blocks: 3}

storage:
  - name: es634
    bus: "634"
    control: per-phase
    max_kw: 300
    kva: 300
    capacity_kwh: 600
    efficiency: 0.9
    soc: {min: 0.1, max: 1.0, initial: 0.5, final: 0.5}
  - name: es671
    bus: "671"
    control: per-phase
    max_kw: 300
    kva: 300
    capacity_kwh: 600
    efficiency: 0.9
    soc: {min: 0.1, max: 1.0, initial: 0.5, final: 0.5}
