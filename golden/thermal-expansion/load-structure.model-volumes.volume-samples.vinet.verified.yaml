golden_version: 1
vinet:
  room:
    volume: 40.24712781
    bulk_modulus: 100.4740044
    expansion_per_million: 7.944249566
    gruneisen: 0.5189578581
