golden_version: 1
cartesian-displacements:
  frames: 13
normal-modes:
  frequencies: [2180.966837]
  free-energy: [0.1352027006]
