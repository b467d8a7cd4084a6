golden_version: 1
murnaghan:
  room:
    volume: 40.24708581
    bulk_modulus: 100.4529891
    expansion_per_million: 7.945933662
    gruneisen: 0.5189589704
