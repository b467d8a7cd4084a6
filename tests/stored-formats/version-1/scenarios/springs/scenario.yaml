version: 1
graph: phonon
steps: [load-structure, build-cells, systematic-displacements, replay-forces, fit, dynamical-matrix, q-points]
parameters: { dim: [2, 2, 2], pa: P, mass: 27, qpoints: [0.5, 0, 0.5] }
tolerances:
  "*": { absolute: 1.0e-7 }
checks:
  laws: [sum-rules]
  known:
    - { key: q-points.frequencies, values: [[7.369609, 7.369609, 10.422201]], absolute: 1.0e-5 }
