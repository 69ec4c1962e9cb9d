# Case C2 of Montoya et al.: the batteries supply reactive power only.
format: 1
extends: montoya-c4.yaml

storage:
  - {name: type-a, mode: reactive-only}
  - {name: type-b, mode: reactive-only}
  - {name: type-c, mode: reactive-only}
