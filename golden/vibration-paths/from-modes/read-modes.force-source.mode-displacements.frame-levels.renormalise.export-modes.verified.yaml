golden_version: 1
mode-displacements:
  frames: 13
renormalise:
  zero-point: [-0.004506666036, 0.004506666036]
  shifts: [-0.004506666036, 0.004506666036]
export-modes:
  modes: 6
