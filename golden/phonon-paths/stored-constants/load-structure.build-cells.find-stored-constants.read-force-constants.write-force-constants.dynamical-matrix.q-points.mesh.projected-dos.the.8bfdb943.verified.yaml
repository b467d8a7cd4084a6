golden_version: 1
build-cells:
  cells:
    space_group: 6
    primitive_atoms: 3
    supercell_atoms: 3
    primitive_volume: 60.606
q-points:
  frequencies:
    - [0.0, 0.0, 0.0, 6.432817002, 7.665885587, 10.77971481, 13.83305044, 13.98974964, 16.14811558]
mesh:
  irreducible_points: 2
projected-dos:
  curves:
    - states: 3.0
      mean_frequency: 12.27512499
    - states: 3.0
      mean_frequency: 8.461703206
    - states: 3.0
      mean_frequency: 5.621586731
thermal-displacements:
  hottest:
    - [0.03780869587, 0.0, 0.003174132925, 0.0, 0.0385672844, 0.0, 0.003174132925, 0.0, 0.03943461912]
    - [0.03718909452, 0.0, 0.004070255581, 0.0, 0.02560010843, 0.0, 0.004070255581, 0.0, 0.02801667336]
    - [0.06008618106, 0.0, 0.005828984385, 0.0, 0.03820753941, 0.0, 0.005828984385, 0.0, 0.02853239577]
stability:
  verdict: "Stable"
