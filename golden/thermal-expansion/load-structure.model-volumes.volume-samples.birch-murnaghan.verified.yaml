golden_version: 1
birch-murnaghan:
  room:
    volume: 40.24713932
    bulk_modulus: 100.480208
    expansion_per_million: 7.943757085
    gruneisen: 0.5189578185
