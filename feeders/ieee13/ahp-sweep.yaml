# How the day's schedule moves with the operator's judgements: how much voltage matters beside the
# cost of purchase, over the whole 1 to 9 scale, and how much fuel and loss do. Far from the
# study's own values a judgement contradicts the others, which consistency_ratio in runs.csv shows.
format: 1
study: day-ahead.yaml

vary:
  - judgement: [fuel, purchase]
    values: [1/2, 2]
  - judgement: [loss, purchase]
    values: [1/6, 1/2, 2]
  - judgement: [voltage, purchase]
