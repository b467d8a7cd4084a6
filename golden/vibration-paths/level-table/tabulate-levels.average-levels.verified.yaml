golden_version: 1
tabulate-levels:
  levels:
    - [-1.83]
    - [-2.16]
average-levels:
  shifts: [0.005]
  standard-errors: [0.165]
