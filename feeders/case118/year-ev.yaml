# A synthetic year with cars charging throughout area 2, at unity power factor.
format: 1
extends: year.yaml
loads:
  each:
    - {name: "area2_*", scale: load_with_cars, kvar_scale: load}
