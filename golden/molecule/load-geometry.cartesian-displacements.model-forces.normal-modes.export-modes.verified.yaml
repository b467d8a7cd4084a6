golden_version: 1
cartesian-displacements:
  frames: 19
normal-modes:
  frequencies: [112.3773893, 115.1966356, 164.8702351]
  free-energy: [0.02432844135, 0.02395804788, 0.0197550372]
export-modes:
  modes: 9
