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
moments:
  moments:
    - [1.0, 1.0, 1.0]
    - [11.44728308, 11.44728308, 11.44728308]
    - [154.7046271, 154.7046271, 154.7046271]
