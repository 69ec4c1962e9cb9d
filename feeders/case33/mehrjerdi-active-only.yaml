# Case 3 of Mehrjerdi and Hemmati: the batteries run at unity power factor.
format: 1
extends: mehrjerdi-loss.yaml

storage:
  - {name: bess1, mode: active-only}
  - {name: bess2, mode: active-only}
