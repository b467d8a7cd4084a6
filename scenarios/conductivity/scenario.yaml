# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: Lifetimes, spectra and the thermal conductivity of Stillinger-Weber silicon.
graph: third-order
steps:
  - load-cells
  - pairs
  - model-differences
  - [reduced-triplets, all-triplets]
  - [relaxation-time, full-boltzmann, imaginary-self-energy, real-self-energy, spectral-function, joint-dos, cubic-gruneisen]
  - accumulate-conductivity
parameters:
  cell: POSCAR
  dim: [3, 3, 3]
  pa: P
  model: stillinger-weber
  amplitude: 0.01
  cutoff-pair: 4
  mesh: [7, 7, 7]
  ts: [300, 1000]
  sigma: 0.3
  isotope: true
  tt: SMM19
  gp: 1
  num-freq-points: 9
tolerances: # Rounding in the forces, divided by the square of the amplitude.
  "*": { of-largest: 1.0e-6 }
checks:
  laws: [cubic-sum-rule, positive-conductivity]
  agree:
    - { steps: [reduced-triplets, all-triplets], keys: "*.kappa*", absolute: 1.0e-4 }
  known: # phono3py 4.4.0 on the same fc2 and fc3. To its full solution, 406.6269 and 136.7939 W/(m K), the coherence term is added.
    - { key: relaxation-time.kappa, values: [[344.8518, 344.8518, 344.8518, 0, 0, 0], [110.7459, 110.7459, 110.7459, 0, 0, 0]], absolute: 1.0e-3 }
    - { key: relaxation-time.kappa-coherent, values: [[2.605021, 2.605021, 2.605021, 0, 0, 0], [0.724428, 0.724428, 0.724428, 0, 0, 0]], absolute: 1.0e-5 }
    - { key: full-boltzmann.kappa, values: [[409.2319, 409.2319, 409.2319, 0, 0, 0], [137.5184, 137.5184, 137.5184, 0, 0, 0]], absolute: 1.0e-3 }
    - { key: imaginary-self-energy.curve, values: [0, 0.0757606, 0.0807061, 0.0927885, 0.0587716, 0.0950009, 0.4997095, 0.5178737, 0], absolute: 1.0e-6 }
    - { key: spectral-function.curve, values: [0, 0.00037458, 0.00066166, 0.00286576, 0.01655134, 0.00069323, 0.00091237, 0.00038119, 0], absolute: 1.0e-7 }
