title: Table 1
description: >
  At t = 1 the figures under the plots are the paper's Table 1. Each curve is
  the error on one of three grids, and a rate of 4 means that doubling the grid
  divides it by 2⁴. In φ4 the second-order system is about twice as accurate,
  but both have only rate 3, because the equations degenerate at r = 0, t = 1.
  The preset weighted cures that. Press 0 for φ0, which keeps rate 4.
data:
  type: regular
grid:
  n: 50
time:
  cfl: 0.1
view:
  show: orders
expect:
  # All 16 numbers of the table. The second-order ones rest on a derived operator: see scriscope(7).
  - {quantity: log2-error, field: phi0, value: -25.2218, tolerance: 0.01, set: "order=1, grid.n=50"}
  - {quantity: log2-error, field: phi4, value: -11.1643, tolerance: 0.01, set: "order=1, grid.n=50"}
  - {quantity: log2-error, field: phi0, value: -29.3956, tolerance: 0.01, set: "order=1, grid.n=100"}
  - {quantity: log2-error, field: phi4, value: -13.9924, tolerance: 0.01, set: "order=1, grid.n=100"}
  - {quantity: log2-error, field: phi0, value: -33.7109, tolerance: 0.01, set: "order=1, grid.n=200"}
  - {quantity: log2-error, field: phi4, value: -16.9978, tolerance: 0.01, set: "order=1, grid.n=200"}
  - {quantity: log2-error, field: phi0, value: -38.1000, tolerance: 0.01, set: "order=1, grid.n=400"}
  - {quantity: log2-error, field: phi4, value: -20.1075, tolerance: 0.01, set: "order=1, grid.n=400"}
  - {quantity: log2-error, field: phi0, value: -27.6006, tolerance: 0.1, set: "order=2, grid.n=50"}
  - {quantity: log2-error, field: phi4, value: -12.3418, tolerance: 0.1, set: "order=2, grid.n=50"}
  - {quantity: log2-error, field: phi0, value: -31.5941, tolerance: 0.1, set: "order=2, grid.n=100"}
  - {quantity: log2-error, field: phi4, value: -15.1743, tolerance: 0.1, set: "order=2, grid.n=100"}
  - {quantity: log2-error, field: phi0, value: -35.6075, tolerance: 0.1, set: "order=2, grid.n=200"}
  - {quantity: log2-error, field: phi4, value: -18.1782, tolerance: 0.1, set: "order=2, grid.n=200"}
  - {quantity: log2-error, field: phi0, value: -39.6068, tolerance: 0.1, set: "order=2, grid.n=400"}
  - {quantity: log2-error, field: phi4, value: -21.2850, tolerance: 0.1, set: "order=2, grid.n=400"}
