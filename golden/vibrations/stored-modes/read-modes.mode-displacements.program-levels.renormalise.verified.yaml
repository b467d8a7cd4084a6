golden_version: 1
mode-displacements:
  frames: 13
renormalise:
  zero-point: [-0.004506512754, 0.004506512754]
  shifts: [-0.004506512754, 0.004506512754]
