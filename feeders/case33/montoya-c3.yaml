# Case C3 of Montoya et al.: the batteries run at unity power factor.
format: 1
extends: montoya-c4.yaml

storage:
  - {name: type-a, mode: active-only}
  - {name: type-b, mode: active-only}
  - {name: type-c, mode: active-only}
