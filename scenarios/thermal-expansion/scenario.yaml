# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: Stillinger-Weber silicon at seven volumes. Three equations of state must give the same expansion.
graph: volume
steps:
  - load-structure
  - model-volumes
  - [three-volumes, volume-samples]
  - [gruneisen-mesh, gruneisen-bands]
  - [vinet, birch-murnaghan, murnaghan]
parameters:
  cell: ../stillinger-weber/POSCAR
  dim: [3, 3, 3]
  pa: P
  model: stillinger-weber
  volume-ratios: [1, 1.01, 0.99, 1.02, 0.98, 1.03, 1.04]
  band: 0 0 0  1/2 0 1/2
  band-points: 5
  mesh: [7, 7, 7]
  tmax: 600
  tstep: 20
tolerances:
  "*.room": { relative: 1.0e-5 } # Differences between fits at neighbouring temperatures.
checks:
  agree:
    - { steps: [vinet, birch-murnaghan, murnaghan], keys: vinet, relative: 2.0e-3 } # The forms differ at fourth order in the strain.
