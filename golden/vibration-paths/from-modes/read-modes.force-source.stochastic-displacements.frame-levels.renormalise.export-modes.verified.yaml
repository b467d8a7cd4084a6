golden_version: 1
stochastic-displacements:
  frames: 3
renormalise:
  shifts: [-0.004508375861, 0.004508375861]
export-modes:
  modes: 6
