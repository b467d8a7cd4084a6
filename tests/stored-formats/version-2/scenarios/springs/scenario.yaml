version: 2
graph: phonon
steps:
  - load-structure
  - build-cells
  - systematic-displacements
  - [[force-source, forces], model-forces]
  - [fit, [finite-differences, [symmetrise, []]]]
  - dynamical-matrix
  - q-points
strategy: all
parameters:
  dim: [2, 2, 2]
  pa: P
  mass: 27
  model: springs
  model-parameters: [1.5, 3.0]
  qpoints: [0.5, 0, 0.5]
tolerances:
  "*": { absolute: 1.0e-7 }
checks:
  laws: [sum-rules]
  known: # At X, Mω²/k is 4, 4 and 8.
    - { key: q-points.frequencies, values: [[7.369609, 7.369609, 10.422201]], absolute: 1.0e-5 }
