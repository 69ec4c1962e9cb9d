format: 1
study: study.yaml
vary: [{judgement: [fuel, purchase], values: [1, 2]}]
