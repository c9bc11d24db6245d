title: A high mode
description: >
  At l = 16 the field oscillates faster than it travels. The angular terms act
  like a mass and make each field ring, at a frequency near l μ: those are the
  stripes. Press l and L to raise and lower the mode; the time step follows.
l: 16
view:
  show: space-time
  field: phi2
expect:
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, reference: "order=1, grid.n=1600"}
