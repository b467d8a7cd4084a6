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
total-dos:
  curves:
    - states: 5.929791156
      mean_frequency: 11.48858522
projected-dos:
  curves:
    - states: 2.999999998
      mean_frequency: 11.40111499
    - states: 2.999999998
      mean_frequency: 11.40111499
stability:
  verdict: "Stable"
