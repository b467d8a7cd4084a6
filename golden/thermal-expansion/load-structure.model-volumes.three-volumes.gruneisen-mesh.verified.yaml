golden_version: 1
three-volumes:
  strain: 0.02
gruneisen-mesh:
  averages: [0.2422677067, 0.5171688417, 0.5807621783]
