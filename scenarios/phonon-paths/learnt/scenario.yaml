# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: A potential that is trained on Morse bonds gives their force constants, and serves every later step.
graph: phonon
steps:
  - load-structure
  - build-cells
  - read-born
  - force-source
  - training-data
  - potential
  - relax
  - potential-displacements
  - forces
  - fit
  - [sscha, []]
  - write-force-constants
  - [save-summary, save-parameters]
  - [save-displacements, save-samples]
parameters:
  dim: [1, 1, 1]
  pa: P
  model: morse
  model-parameters: [0.4, 1.4, 2.7, 3.6] # The depth in eV, α in 1/Å, the bond length and the cutoff in Å.
  random-seed: 1
step-parameters:
  training-data: { rd: 60, amplitude: 0.01, amax: 0.06 }
  potential: { mlp-params: "cutoff=3.6, gtinv_order=2, gtinv_maxl=2, max_p=1, gaussian_params2=2.2 3.2 4" }
  sscha: { sscha: 1, rd: 20, temperature: 0 }
tolerances: # The regression is close to singular, so the vector width shows in the fifth digit.
  "*": { absolute: 1.0e-6, of-largest: 1.0e-4 }
checks:
  laws: [no-net-force]
  known: # In eV/Å², from the first two derivatives of the Morse energy, summed over twelve neighbours.
    - key: fit.self_constants
      values:
        - [6.8145, 0, 0, 0, 6.6344, 0, 0, 0, 6.2793]
        - [6.8145, 0, 0, 0, 6.6344, 0, 0, 0, 6.2793]
        - [6.8145, 0, 0, 0, 6.6344, 0, 0, 0, 6.2793]
        - [6.8145, 0, 0, 0, 6.6344, 0, 0, 0, 6.2793]
      absolute: 2.0e-2
