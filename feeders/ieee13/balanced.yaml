# Both batteries held to equal power on all phases. The voltage limits then cannot be met.
format: 1
extends: day-ahead.yaml

storage:
  - {name: es634, control: balanced}
  - {name: es671, control: balanced}
