format: 1
feeder: village.dss
profiles: day.csv
loads: {scale: load}
grid: {price: price}
limits: {voltage_pu: [0.90, 1.10]}
