golden_version: 1
cartesian-displacements:
  frames: 13
normal-modes:
  frequencies: [2180.931808]
  free-energy: [0.1352005291]
mode-displacements:
  frames: 13
renormalise:
  zero-point: [-0.004506681845, 0.001690005692]
  shifts: [-0.004506681845, 0.001690005692]
