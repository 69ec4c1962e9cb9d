# Case A6 of Macedo et al.: each battery turns between charging and discharging twice in three days.
format: 1
extends: three-days.yaml

storage:
  - {name: es5, max_mode_changes: 2}
  - {name: es9, max_mode_changes: 2}
  - {name: es13, max_mode_changes: 2}
  - {name: es16, max_mode_changes: 2}
  - {name: es25, max_mode_changes: 2}
  - {name: es30, max_mode_changes: 2}
  - {name: es34, max_mode_changes: 2}
  - {name: es37, max_mode_changes: 2}
