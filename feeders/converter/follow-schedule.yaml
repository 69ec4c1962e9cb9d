# One battery of the IEEE 13 day, period by period. From the top of the checkout:
#   ./tercet solve feeders/ieee13/day-ahead.yaml
#   ./tercet converter feeders/converter/follow-schedule.yaml
format: 1

# A 300 kVA converter of our own choosing, with a filter of about 0.1 pu.
grid: {volts: 480, frequency_hz: 60}
filter: {inductance_mh: 0.2, resistance_ohm: 0.004}
bridge: {dc_volts: 900}
battery: {capacity_kwh: 600, soc: 0.5}   # as in the study

schedule: {results: ../../results/day-ahead, device: es671, hold_ms: 50}
sample_ms: 0.25
