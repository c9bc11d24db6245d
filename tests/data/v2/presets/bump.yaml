title: The paper's bump
description: >
  r = 0 is infinity, so φ0, running to the left, is the wave that leaves.
  Press c to see it in real space-time. The data are a bump in φ2, and the
  constraints fix the other four fields. Press o for the first-order system,
  which gives the same solution. In the other gauge, g, the same bump is
  another physical field.
data:
  type: bump
expect:
  # The two formulations converge to each other.
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, reference: "order=1, grid.n=1600"}
  - {quantity: max-error, field: all, below: 1.0e-3, reference: "order=1, grid.n=1600"}
  - {quantity: residual, field: all, below: 1.0e-3}
