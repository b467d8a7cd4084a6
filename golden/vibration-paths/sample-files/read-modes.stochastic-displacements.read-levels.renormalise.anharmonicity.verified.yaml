golden_version: 1
stochastic-displacements:
  frames: 3
renormalise:
  shifts: [-0.005, 0.005]
anharmonicity:
  mean-harmonic-energy: 0.02399999977
  atoms: [0.2000003655, 0.2000003655]
