golden_version: 1
build-cells:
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
    - [4.336273532, 4.336273532, 7.175624461, 16.62370115, 16.86562762, 16.86562762]
    - [6.651431381, 6.651431381, 12.99364822, 12.99364822, 15.62881178, 15.62881178]
mesh:
  irreducible_points: 10
total-dos:
  curves:
    - states: 5.932556034
      mean_frequency: 11.49113191
thermal-properties:
  points:
    - temperature: 0.0
      free_energy: 13.64867378
      entropy: 0.0
      heat_capacity: 0.0
    - temperature: 250.0
      free_energy: 11.09914073
      entropy: 26.18572482
      heat_capacity: 33.2589234
    - temperature: 500.0
      free_energy: 0.8879024581
      entropy: 53.61742862
      heat_capacity: 44.35226023
    - temperature: 750.0
      free_energy: -14.97767547
      entropy: 72.24065617
      heat_capacity: 47.18186429
    - temperature: 1000.0
      free_energy: -34.83130896
      entropy: 85.98127347
      heat_capacity: 48.24972434
stability:
  verdict: "Stable"
