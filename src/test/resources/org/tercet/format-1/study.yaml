format: 1
extends: base.yaml
objective:
  ahp:
    criteria: [fuel, purchase, loss]
    comparisons: [[1, 1, 4], [1, 1, 4], [1/4, 1/4, 1]]
