golden_version: 1
rotated-cells:
  cells:
    space_group: 227
    primitive_atoms: 2
    supercell_atoms: 54
    primitive_volume: 40.04676342
systematic-displacements:
  displacements:
    - atom: 1
      vector: [-0.002267513713, -0.009488875849, -0.002195362542]
    - atom: 1
      vector: [0.002267513713, 0.009488875849, 0.002195362542]
fit:
  self_constants:
    - [17.70669082, -6.450404572e-16, 4.496085567e-15, -1.013635004e-15, 17.70669082, 1.750824098e-15, 4.542159886e-15, 1.750824098e-15, 17.70669082]
    - [17.70669082, -1.776356839e-15, 2.886579864e-15, -1.776356839e-15, 17.70669082, 4.440892099e-16, 4.218847494e-15, 8.881784197e-16, 17.70669082]
bands:
  length: 0.1841298484
  ends_and_middles:
    - [4.336146779, 4.336146779, 7.175469274, 16.62370195, 16.86562577, 16.86562577]
    - [6.651010466, 6.651010466, 12.99372886, 12.99372886, 15.62903512, 15.62903512]
mesh:
  irreducible_points: 10
projected-dos:
  curves:
    - states: 2.999999998
      mean_frequency: 11.40136708
    - states: 2.999999998
      mean_frequency: 11.40136708
