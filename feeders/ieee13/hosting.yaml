# How much generation, and how much load, can each bus take through the day, with the regulators
# at work? The plant may not change any voltage by more than 3% when it trips.
format: 1
feeder: ieee13.dss
profiles: day.csv
loads: {scale: load}
limits:
  voltage_pu: [0.94, 1.06]
  exempt_buses: [sourcebus, "650", rg60]
hosting: {voltage_change_percent: 3, max_kw: 10000}
