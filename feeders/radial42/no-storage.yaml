# Cases A1 and B1 of Macedo et al.: no batteries.
format: 1
extends: three-days.yaml

storage: []
