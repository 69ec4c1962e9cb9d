"""What a larger battery is worth on the IEEE 13-node feeder, and what to do when a generator trips.

It writes the example feeder and its results in the working directory.
"""

import tercet

folder = tercet.example("ieee13")
study = tercet.Study.read(folder / "day-ahead.yaml")

schedule = study.solve()
print(schedule)
schedule.write("results/day-ahead")

for capacity_kwh in 300, 600, 1200:
    sized = study.set({"storage.es634.capacity_kwh": capacity_kwh}).solve()
    print(f"{capacity_kwh:5} kWh: {sized.status}, objective {sized.objective:.2f}")

with study.redispatch() as loop:
    answer = loop.tick(period=18, energy_kwh={"es634": 410}, unavailable=["diesel"])
print(f"Without the diesel from period 18 the plan is {answer['status']}:")
for setpoint in answer["setpoints"]:
    print("  {device} {phase}: {kw:.1f} kW, {kvar:.1f} kvar".format(**setpoint))
