# Case C1 of Montoya et al.: no batteries.
format: 1
extends: montoya-c4.yaml

storage: []
