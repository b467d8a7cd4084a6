golden_version: 1
print-model:
  levels: [-2.0, 2.0]
cartesian-displacements:
  frames: 13
normal-modes:
  frequencies: [2180.966837]
  free-energy: [0.1352027006]
mode-displacements:
  frames: 13
write-frames:
  last-frame:
    - [0.0, 0.0, -0.001216414943]
    - [0.0, 0.0, 1.128913159]
renormalise:
  zero-point: [-0.004506666037, 0.004506666037]
  shifts: [-0.004506666037, 0.004506666037]
anharmonicity:
  mean-harmonic-energy: 4.535233038e-05
  atoms: [0.9992742529, 0.9992742529]
export-modes:
  modes: 6
align-frames:
  first-frame:
    - [-3.221579998e-10, 0.0, 0.0]
    - [2.418422347e-10, 0.0, 1.128]
convert-frames:
  frames: [1]
