golden_version: 1
cartesian-displacements:
  frames: 19
normal-modes:
  frequencies: [112.3773893, 115.1966356, 164.8702351]
  free-energy: [0.02432844135, 0.02395804788, 0.0197550372]
stochastic-displacements:
  frames: 4001
anharmonicity:
  mean-harmonic-energy: 0.01635449664
  atoms: [0.2479634186, 0.2479475862, 0.2449912977]
