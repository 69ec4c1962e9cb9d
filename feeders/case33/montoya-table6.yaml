# Table 6 of Montoya et al.: the cost of the day without batteries (C1) and with four-quadrant ones
# (C4), as sun and wind go from nothing to 120%.
format: 1
study: [montoya-c1.yaml, montoya-c4.yaml]

vary:
  - name: renewable_share
    scale: renewables.*.max_kw
    values: {from: 0, to: 1.2, step: 0.2}
