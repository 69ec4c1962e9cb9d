# Half of the street has taken a flexible connection. How much may each of those homes export and
# import, hour by hour, beside the forecast of the others and their solar?
format: 1
feeder: street.dss
profiles: day.csv
loads: {scale: load}
limits: {voltage_pu: [0.94, 1.10], ampacity: true}
renewables:
  - {name: pv, at_loads: [house1, house2, house3, house7, house8, house9, house13, house14, house15], max_kw: 4, available: solar}
envelopes:
  file: caps.csv
  max_export_kw: 10
  max_import_kw: 14
  rule: proportional-fair
