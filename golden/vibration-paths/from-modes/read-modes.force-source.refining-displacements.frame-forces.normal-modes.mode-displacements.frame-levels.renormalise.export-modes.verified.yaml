golden_version: 1
refining-displacements:
  frames: 13
normal-modes:
  frequencies: [2180.954291]
  free-energy: [0.1352019228]
mode-displacements:
  frames: 13
renormalise:
  zero-point: [-0.004506666037, 0.004506666037]
  shifts: [-0.004506666037, 0.004506666037]
export-modes:
  modes: 6
