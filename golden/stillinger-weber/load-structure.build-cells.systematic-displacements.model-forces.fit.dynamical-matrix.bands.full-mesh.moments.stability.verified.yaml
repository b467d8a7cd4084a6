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
full-mesh:
  irreducible_points: 125
moments:
  moments:
    - [1.0, 1.0, 1.0]
    - [11.4472905, 11.4472905, 11.4472905]
    - [154.7046271, 154.7046271, 154.7046271]
stability:
  verdict: "Stable"
