# Case C1 of Montoya et al.: no batteries.
format: 1
extends: emissions-c4.yaml

storage: []
