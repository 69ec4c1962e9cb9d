# Table IV of Liu et al.: each term minimised alone, and then all four under the study's weights.
format: 1
study: day-ahead.yaml

vary:
  - payoff: [voltage, loss, fuel, purchase]
    with_study: true
