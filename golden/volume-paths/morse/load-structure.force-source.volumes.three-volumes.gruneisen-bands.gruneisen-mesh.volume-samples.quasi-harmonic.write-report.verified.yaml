golden_version: 1
three-volumes:
  strain: 0.004
gruneisen-bands:
  ends:
    - [1.180006655, 1.180006655, 1.513344694]
gruneisen-mesh:
  averages: [1.156573343, 1.23473406, 1.247535844]
quasi-harmonic:
  room:
    volume: 15.66930058
    bulk_modulus: 90.11591027
    expansion_per_million: 26.00636929
    gruneisen: 1.165633513
