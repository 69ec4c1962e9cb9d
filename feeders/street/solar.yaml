# A sunny day with solar on every roof, scheduled centrally.
format: 1
feeder: street.dss
profiles: day.csv
loads: {scale: load}
grid: {price: price}
limits: {voltage_pu: [0.94, 1.10]}
renewables:
  - {name: pv, at_loads: "house*", max_kw: 8, kva: 8.8, available: solar, curtailable: true}
