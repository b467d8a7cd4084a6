golden_version: 1
refining-displacements:
  frames: 13
normal-modes:
  frequencies: [2180.954291]
  free-energy: [0.1352019228]
stochastic-displacements:
  frames: 3
renormalise:
  shifts: [-0.004508328113, 0.004508328113]
export-modes:
  modes: 6
