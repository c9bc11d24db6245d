title: The paper's bump
description: >
  Watch φ0 run in towards the cylinder while φ4 leaves through r = 1.
  The data are a bump in φ2, and the constraints fix the other four fields.
  Press o for the first-order system, which gives the same solution, and g to
  see it on the slices of the other gauge.
data:
  type: bump
expect:
  # The two formulations converge to each other.
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, reference: "order=1, grid.n=1600"}
  - {quantity: max-error, field: all, below: 1.0e-3, reference: "order=1, grid.n=1600"}
  - {quantity: residual, field: all, below: 1.0e-3}
