# Table VI of Liu et al.: voltage deviation as its weight rises. The paper has the first, the third
# and the last of these cases.
format: 1
study: day-ahead.yaml

vary:
  - cases:
      - {name: base}
      - {name: voltage x 10, scale: {objective.weights.voltage: 10}}
      - {name: voltage x 100, scale: {objective.weights.voltage: 100}}
      - {name: voltage x 1000, scale: {objective.weights.voltage: 1000}}
      - {name: voltage x 10000, scale: {objective.weights.voltage: 10000}}
      - {name: voltage alone, set: {objective.weights: {voltage: 1}}}
