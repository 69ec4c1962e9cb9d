# The step sequence of Montoya et al. (2020), section 4, with the parameters of its Table 1.
#   ./tercet converter feeders/converter/four-quadrant.yaml
format: 1

# The paper gives no grid voltage. 208 V is 120 V a phase, which a 400 V bridge can drive.
grid: {volts: 208, frequency_hz: 50}
filter: {inductance_mh: 1.25, resistance_ohm: 0.2}
bridge: {dc_volts: 400}
battery: {capacity_kwh: 0.2925, soc: 0.45}   # 390 V and 0.75 Ah

# Nor does it give gains. These are critically damped, for the response time that it reports.
control: {settling_ms: 15}

# Positive power flows into the grid. What a step leaves out stays as it was.
steps:
  - {at_ms: 0, kw: -7, kvar: 5}
  - {at_ms: 150, kw: 0}
  - {at_ms: 200, kvar: -6}
  - {at_ms: 250, kw: 6}
end_ms: 400
