golden_version: 1
average-levels:
  shifts: [0.03]
  standard-errors: [0.01]
