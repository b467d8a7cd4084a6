golden_version: 1
print-model:
  levels: [-2.0, 2.0]
cartesian-displacements:
  frames: 13
normal-modes:
  frequencies: [2180.966837]
  free-energy: [0.1352027006]
stochastic-displacements:
  frames: 3
write-frames:
  last-frame:
    - [0.0, 0.0, -0.01917273206]
    - [0.0, 0.0, 1.142392911]
renormalise:
  shifts: [-0.004508302168, 0.004508302168]
anharmonicity:
  mean-harmonic-energy: 0.06760135028
  atoms: [0.09999045295, 0.09999045295]
export-modes:
  modes: 6
align-frames:
  first-frame:
    - [-3.221579998e-10, 0.0, 0.0]
    - [2.418422347e-10, 0.0, 1.128]
convert-frames:
  frames: [1]
