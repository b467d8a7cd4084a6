golden_version: 1
refining-displacements:
  frames: 13
normal-modes:
  frequencies: [2180.931454]
  free-energy: [0.1352005071]
mode-displacements:
  frames: 13
renormalise:
  zero-point: [-0.004506681112, 0.001690005417]
  shifts: [-0.004506681112, 0.001690005417]
