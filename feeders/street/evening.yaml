# Twelve cars come home to one street, and each must be charged by the morning.
format: 1
feeder: street.dss
profiles: night.csv
step_minutes: 30
loads: {scale: load}
grid: {price: price}
limits:
  voltage_pu: [0.94, 1.10]
  kva: {transformer.pole: 100}
vehicles:
  - name: car
    at_loads: [house1, house3, house4, house6, house8, house9, house11, house13, house14, house16, house17, house18]
    max_kw: 7.4
    efficiency: 0.92
    sessions: sessions.csv
