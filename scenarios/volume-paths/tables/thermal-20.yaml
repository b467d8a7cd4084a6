natom: 1
volume: 20.0
thermal_properties:
  - { temperature: 290.0, free_energy: -17.4642082034, entropy: 60.2214075979, heat_capacity: 25.0 }
  - { temperature: 300.0, free_energy: -18.0664222794, entropy: 60.2214075979, heat_capacity: 25.0 }
  - { temperature: 310.0, free_energy: -18.6686363554, entropy: 60.2214075979, heat_capacity: 25.0 }
