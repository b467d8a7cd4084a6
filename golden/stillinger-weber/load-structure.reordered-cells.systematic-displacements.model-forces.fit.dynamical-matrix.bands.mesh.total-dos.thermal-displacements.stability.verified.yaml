golden_version: 1
reordered-cells:
  cells:
    space_group: 227
    primitive_atoms: 2
    supercell_atoms: 54
    primitive_volume: 40.04676342
systematic-displacements:
  displacements:
    - atom: 1
      vector: [0.0, 0.007071067812, 0.007071067812]
    - atom: 1
      vector: [0.0, -0.007071067812, -0.007071067812]
fit:
  self_constants:
    - [17.70693324, 0.0, 0.0, 0.0, 17.70693324, 0.0, 0.0, 0.0, 17.70693324]
    - [17.70693324, 0.0, 0.0, 0.0, 17.70693324, 0.0, 0.0, 0.0, 17.70693324]
bands:
  length: 0.1841298484
  ends_and_middles:
    - [4.336263406, 4.336263406, 7.175495333, 16.62375689, 16.86563023, 16.86563023]
    - [6.651230272, 6.651230272, 12.99364822, 12.99364822, 15.62889737, 15.62889737]
mesh:
  irreducible_points: 10
total-dos:
  curves:
    - states: 5.931898789
      mean_frequency: 11.49087597
thermal-displacements:
  hottest:
    - [0.01338817375, -6.176580356e-20, 1.544145089e-20, -6.176580356e-20, 0.01338817375, 3.088290178e-20, 1.544145089e-20, 3.088290178e-20, 0.01338817375]
    - [0.01338817375, -1.544145089e-20, 0.0, -1.544145089e-20, 0.01338817375, 0.0, 0.0, 0.0, 0.01338817375]
stability:
  verdict: "Stable"
