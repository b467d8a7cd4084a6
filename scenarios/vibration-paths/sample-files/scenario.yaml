# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: The levels of one antithetic pair, and a trajectory whose spring has 150 eV/Å² where the modes have 120.
graph: vibrations
steps: [read-modes, stochastic-displacements, read-levels, renormalise, anharmonicity]
arguments: [../../vibrations/stored-modes/modes.yaml]
step-parameters:
  read-levels: { energies: energies.dat, levels: levels.dat }
  anharmonicity: { positions: positions.xyz, forces: forces.xyz }
checks:
  known: # The mean of the pair less the level at rest; ½kx²; and (150 − 120)/150.
    - { key: renormalise.shifts, values: [-0.005, 0.005], absolute: 1.0e-12 }
    - { key: anharmonicity.mean-harmonic-energy, values: [0.024], relative: 1.0e-6 }
    - { key: anharmonicity.atoms, values: [0.2, 0.2], absolute: 1.0e-6 }
