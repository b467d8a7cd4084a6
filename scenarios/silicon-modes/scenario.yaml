# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: The space group of silicon, and its single modes from Quantum ESPRESSO forces, labelled, frozen in and animated.
graph: phonon
steps:
  - load-structure
  - build-cells
  - [systematic-displacements, show-symmetry, translation-group]
  - collect-forces
  - fit
  - dynamical-matrix
  - [irreps, modulation, animation]
parameters:
  calculator: qe
  cell: ../silicon/unitcell.in
  dim: [2, 2, 2]
  pa: F
  force-sets: ../silicon/pw-001.out
  irreps: [0, 0, 0, 1.0e-3]
  modulation: 2 2 2, 1/2 1/2 1/2 3 2
  anime: [0.5, 0, 0.5]
checks:
  known: # The frequencies at L and X are from phonopy 2.17.1 on the same forces.
    - { key: show-symmetry.group.operations, values: 48, absolute: 0 }
    - { key: translation-group.wigner_seitz.total_weight, values: 64, absolute: 1.0e-9 } # Each atom of the supercell counts once.
    - { key: irreps.sets.dimensions, values: [3, 3], absolute: 0 }
    - { key: modulation.modes.frequencies, values: [11.1711], absolute: 2.0e-4 }
    - { key: modulation.modes.squared_displacements, values: [0.0199411], absolute: 1.0e-7 } # A²/2m, with A = 2 bohr·√amu.
    - { key: animation.frequencies, values: [4.2347, 4.2347, 12.2019, 12.2019, 13.6844, 13.6844], absolute: 2.0e-4 }
