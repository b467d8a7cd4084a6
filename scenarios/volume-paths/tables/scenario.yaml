# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Static energies in Murnaghan's form, and phonons that only add a pressure p = 0.005 GPa/K × T.
graph: volume
steps: [static-equation-of-state, read-volume-samples, quasi-harmonic]
arguments: [e-v.dat, thermal-22.yaml, thermal-19.yaml, thermal-21.yaml, thermal-20.yaml]
parameters: { eos: murnaghan, tmax: 300 }
tolerances:
  "*.room": { relative: 1.0e-5 } # Differences between fits at neighbouring temperatures.
checks:
  known: # The sum has the same form, with B = B₀ − B'p and V = V₀ (B₀/B)^(1/B'). The expansion is (dp/dT)/B.
    - { key: static-equation-of-state.volumes, values: [20], relative: 1.0e-7 }
    - { key: static-equation-of-state.bulk-moduli, values: [100], relative: 1.0e-6 }
    - { key: quasi-harmonic.room.volume, values: [20.3117823], relative: 1.0e-7 }
    - { key: quasi-harmonic.room.bulk_modulus, values: [94], relative: 1.0e-6 }
    - { key: quasi-harmonic.room.expansion_per_million, values: [53.19149], relative: 1.0e-5 }
