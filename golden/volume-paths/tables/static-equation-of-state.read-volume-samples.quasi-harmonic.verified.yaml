golden_version: 1
static-equation-of-state:
  volumes: [20.0]
  bulk-moduli: [100.0000434]
quasi-harmonic:
  room:
    volume: 20.31178206
    bulk_modulus: 94.00004447
    expansion_per_million: 53.19156787
    gruneisen: 2.4464134
