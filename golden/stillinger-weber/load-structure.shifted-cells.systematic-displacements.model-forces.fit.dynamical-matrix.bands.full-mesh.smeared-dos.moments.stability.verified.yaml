golden_version: 1
shifted-cells:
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
    - [4.336025029, 4.336025029, 7.17552534, 16.62374393, 16.86569151, 16.86569151]
    - [6.6511966, 6.6511966, 12.99364822, 12.99364822, 15.6289117, 15.6289117]
full-mesh:
  irreducible_points: 125
smeared-dos:
  curves:
    - states: 5.985253966
      mean_frequency: 11.42984603
moments:
  moments:
    - [1.0, 1.0, 1.0]
    - [11.44726801, 11.44726801, 11.44726801]
    - [154.7046271, 154.7046271, 154.7046271]
stability:
  verdict: "Stable"
