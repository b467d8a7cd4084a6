version: 2
description: The thermal conductivity of silicon in the Stillinger-Weber model, which gives about three times the measured value.
graph: third-order
steps: [load-cells, pairs, model-differences, reduced-triplets, relaxation-time, accumulate-conductivity]
parameters:
  cell: POSCAR
  dim: [3, 3, 3]
  pa: P
  model: stillinger-weber
  cutoff-pair: 4
  mesh: [15, 15, 15]
  ts: [100, 150, 200, 300, 400, 500, 700, 1000]
  isotope: true
  plot: true
