# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: A face-centred cubic lattice of Morse bonds between nearest neighbours, at five volumes.
graph: volume
steps:
  - load-structure
  - force-source
  - volumes
  - three-volumes
  - gruneisen-bands
  - gruneisen-mesh
  - volume-samples
  - quasi-harmonic
  - write-report
parameters:
  cell: POSCAR
  dim: [2, 2, 2]
  pa: P
  amplitude: 0.001
  model: morse
  model-parameters: [0.6, 1.2, 2.8, 3.9] # The cutoff is just short of the second neighbours, so the bonds are not tapered.
  volume-ratios: [1, 1.002, 0.998, 1.02, 1.04]
  band: 0 0 0  1/2 0 1/2
  band-points: 2
  mesh: [4, 4, 4]
  tmax: 300
  tstep: 100
tolerances:
  "*.room": { relative: 1.0e-5 } # Differences between fits at neighbouring temperatures.
checks:
  known: # At X, γ is (αr − 1)/2 for the transverse modes and (3αr − 1)/6 for the longitudinal one.
    - { key: gruneisen-bands.ends, values: [[1.180000, 1.180000, 1.513333]], relative: 1.0e-4 } # (ΔV/V)² and (αh)².
