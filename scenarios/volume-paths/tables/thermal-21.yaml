natom: 1
volume: 21.0
thermal_properties:
  - { temperature: 290.0, free_energy: -18.3374186136, entropy: 63.2324779778, heat_capacity: 25.0 }
  - { temperature: 300.0, free_energy: -18.9697433933, entropy: 63.2324779778, heat_capacity: 25.0 }
  - { temperature: 310.0, free_energy: -19.6020681731, entropy: 63.2324779778, heat_capacity: 25.0 }
