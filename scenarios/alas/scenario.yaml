# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: Polar AlAs from Quantum ESPRESSO forces and Born charges, with each form of the dipole correction and with none.
graph: phonon
steps:
  - load-structure
  - build-cells
  - [read-forces, read-force-constants]
  - [fit, finite-differences, symmetrise, symmetry-projector]
  - [gonze-lee, wang, dynamical-matrix]
  - [bands, q-points]
  - mesh
  - total-dos
  - thermal-properties
  - stability
  - draw-phonons
parameters:
  calculator: qe
  cell: unitcell.in
  dim: [2, 2, 2]
  pa: P
  band: auto
  qpoints: [[0, 0, 0], [0.5, 0, 0.5], [0.5, 0.5, 0.5]]
  q-direction: [1, 0, 0]
  mesh: [11, 11, 11]
  fmin: -1
  fmax: 13
  fpitch: 0.01
  plot: true
checks:
  laws: [no-net-force, sum-rules, hermiticity, time-reversal, point-symmetry, dos-normalisation]
  agree:
    - { steps: [gonze-lee, wang], keys: q-points, absolute: 1.0e-6 } # The two differ only between the commensurate points.
  known: # Γ, X and L in THz, from phonopy 2.17.1 on the same files, to four decimals; see README.md.
    - key: q-points.frequencies
      with: gonze-lee
      values: [[0, 0, 0, 10.7812, 10.7812, 11.9154], [2.8776, 2.8776, 6.4045, 9.9389, 9.9389, 11.7149], [2.1403, 2.1403, 6.3138, 10.4491, 10.4491, 11.0424]]
      absolute: 2.0e-4
