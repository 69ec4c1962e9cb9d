# Taps and capacitor steps scheduled too, each with a budget of moves for the day.
format: 1
extends: day-ahead.yaml

regulators:
  - {name: reg1, tap: null, range: [-16, 16], initial: 7, max_moves: 11}
  - {name: reg2, tap: null, range: [-16, 16], initial: 5, max_moves: 11}
  - {name: reg3, tap: null, range: [-16, 16], initial: 7, max_moves: 11}

capacitors:
  - {name: cap1, steps: 4, initial: 4, max_moves: 4}
  - {name: cap2, steps: 1, initial: 1, max_moves: 4}
