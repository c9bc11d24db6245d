title: A high mode
description: >
  At l = 16 the fields trade places faster than they travel. The angular terms
  act like a mass and make each field ring, at a frequency near l μ. Press l
  and L to change it; the time step follows.
l: 16
view:
  show: space-time
  field: phi2
expect:
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, reference: "order=1, grid.n=1600"}
