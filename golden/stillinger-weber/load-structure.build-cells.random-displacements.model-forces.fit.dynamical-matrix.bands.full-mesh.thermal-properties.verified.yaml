golden_version: 1
build-cells:
  cells:
    space_group: 227
    primitive_atoms: 2
    supercell_atoms: 54
    primitive_volume: 40.04676342
random-displacements:
  supercells: 4
fit:
  self_constants:
    - [17.70630412, 0.0, 0.0, 0.0, 17.70630412, 0.0, 0.0, 0.0, 17.70630412]
    - [17.70630412, 0.0, 0.0, 0.0, 17.70630412, 0.0, 0.0, 0.0, 17.70630412]
bands:
  length: 0.1841298484
  ends_and_middles:
    - [4.335598825, 4.335598825, 7.175059036, 16.62347424, 16.86545481, 16.86545481]
    - [6.650414375, 6.650414375, 12.99336086, 12.99336086, 15.62926021, 15.62926021]
full-mesh:
  irreducible_points: 125
thermal-properties:
  points:
    - temperature: 0.0
      free_energy: 13.64821127
      entropy: 0.0
      heat_capacity: 0.0
    - temperature: 250.0
      free_energy: 11.09824633
      entropy: 26.18854099
      heat_capacity: 33.25955822
    - temperature: 500.0
      free_energy: 0.8862613194
      entropy: 53.62050685
      heat_capacity: 44.35245366
    - temperature: 750.0
      free_energy: -14.98009436
      entropy: 72.24378931
      heat_capacity: 47.1819541
    - temperature: 1000.0
      free_energy: -34.83451395
      entropy: 85.98442641
      heat_capacity: 48.24977567
