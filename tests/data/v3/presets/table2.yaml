title: Table 2
description: >
  Both systems converge on the bump at 4th order. Here each is compared with a
  finer run of its own. The paper's Table 2 compares them with each other, and
  the command "scriscope --test table2" checks its rates.
grid:
  n: 50
time:
  cfl: 0.1
view:
  show: orders
  field: phi0
expect:
  # The rates of the paper's Table 2, against its reference.
  - {quantity: rate, field: phi0, value: 3.9307, tolerance: 0.15, set: grid.n=100, reference: "order=1, grid.n=800"}
  - {quantity: rate, field: phi4, value: 4.1047, tolerance: 0.15, set: grid.n=100, reference: "order=1, grid.n=800"}
  - {quantity: rate, field: phi0, value: 3.9794, tolerance: 0.15, set: grid.n=200, reference: "order=1, grid.n=800"}
  - {quantity: rate, field: phi4, value: 3.9378, tolerance: 0.15, set: grid.n=200, reference: "order=1, grid.n=800"}
  # At N = 400 the error of that reference shows, so this pair has a finer one.
  - {quantity: rate, field: phi0, value: 3.9844, tolerance: 0.15, set: grid.n=400, reference: "order=1, grid.n=3200"}
  - {quantity: rate, field: phi4, value: 3.9873, tolerance: 0.15, set: grid.n=400, reference: "order=1, grid.n=3200"}
