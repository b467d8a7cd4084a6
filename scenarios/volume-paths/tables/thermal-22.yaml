natom: 1
volume: 22.0
thermal_properties:
  - { temperature: 290.0, free_energy: -19.2106290237, entropy: 66.2435483577, heat_capacity: 25.0 }
  - { temperature: 300.0, free_energy: -19.8730645073, entropy: 66.2435483577, heat_capacity: 25.0 }
  - { temperature: 310.0, free_energy: -20.5354999909, entropy: 66.2435483577, heat_capacity: 25.0 }
