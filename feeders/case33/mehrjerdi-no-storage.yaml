# Case 1 of Mehrjerdi and Hemmati: no batteries.
format: 1
extends: mehrjerdi-loss.yaml

storage: []
