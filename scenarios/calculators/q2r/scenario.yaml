# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: Force constants of a distorted polar crystal from q2r.x, with the dipole term put back.
graph: calculators
steps: [import-force-constants]
parameters:
  q2r: polar.fc
tolerances:
  import-force-constants.on_site: { absolute: 1.0e-9 }
