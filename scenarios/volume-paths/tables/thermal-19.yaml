natom: 1
volume: 19.0
thermal_properties:
  - { temperature: 290.0, free_energy: -16.5909977932, entropy: 57.2103372180, heat_capacity: 25.0 }
  - { temperature: 300.0, free_energy: -17.1631011654, entropy: 57.2103372180, heat_capacity: 25.0 }
  - { temperature: 310.0, free_energy: -17.7352045376, entropy: 57.2103372180, heat_capacity: 25.0 }
