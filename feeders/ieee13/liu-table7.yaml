# Table VII of Liu et al.: voltage deviation as equipment is added. Only the last case can hold
# 0.95 to 1.05 pu, so the others end as infeasible, with their least violating schedules.
format: 1
study: day-ahead.yaml

vary:
  - cases:
      - {name: PV, leave_out: [generators, storage]}
      - {name: PV and generators, leave_out: storage}
      - {name: with balanced storage, set: {storage.*.control: balanced}}
      - {name: with per-phase storage}
