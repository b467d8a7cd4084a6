# yaml-language-server: $schema=../scenario.schema.json
version: 2
description: The Debye temperatures of a face-centred cubic lattice of springs between nearest neighbours.
graph: phonon
steps: [load-structure, build-cells, systematic-displacements, model-forces, fit, dynamical-matrix, mesh, debye-temperatures]
parameters:
  cell: ../springs/POSCAR
  dim: [3, 3, 3]
  pa: P
  mass: 27
  model: springs
  model-parameters: [1.5, 3.0]
  mesh: [16, 16, 16]
checks:
  known: # ⟨ω²⟩ is exactly 4k/M. The lattice's zero-point sum, ⟨ω⟩ = 0.96417 √⟨ω²⟩, is from the closed form of D(q) on 100³ points.
    - { key: debye-temperatures.kelvin, values: [454.686, 456.606], absolute: 0.02 }
