golden_version: 1
cartesian-displacements:
  frames: 13
write-frames:
  last-frame:
    - [0.0, 0.0, 0.0]
    - [0.0, 0.0, 1.125354114]
normal-modes:
  frequencies: [2180.931808]
  free-energy: [0.1352005291]
