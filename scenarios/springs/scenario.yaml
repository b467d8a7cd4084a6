# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: A face-centred cubic crystal with springs between nearest neighbours, whose frequencies are known in closed form.
graph: phonon
steps:
  - load-structure
  - build-cells
  - systematic-displacements
  - model-forces
  - [fit, finite-differences]
  - [cutoff-radius, symmetry-projector, rotational-sum-rules, space-group-average, unsymmetrised] # None may change exact constants.
  - dynamical-matrix
  - q-points
parameters:
  dim: [3, 3, 3]
  pa: P
  mass: 27
  model: springs
  model-parameters: [1.5, 3.0] # k in eV/Å², and the cutoff in Å
  cutoff-radius: 3.5
  qpoints: [[0.5, 0, 0.5], [0.5, 0.5, 0.5], [0.5, 0.25, 0.75]]
checks:
  laws: [no-net-force, sum-rules, hermiticity, time-reversal, point-symmetry]
  known: # Mω²/k is 4, 4, 8 at X; 2, 2, 8 at L; and 4, 6, 6 at W.
    - key: q-points.frequencies
      values: [[7.369609, 7.369609, 10.422201], [5.211101, 5.211101, 10.422201], [7.369609, 9.025891, 9.025891]]
      absolute: 1.0e-5 # The seventh digit of the conversion to THz.
