title: Mixed norms
description: >
  Here the two derivatives have different norms, and the run is stable anyway.
  The usual proof of stability needs the first and the second derivative to sum
  by parts in one norm. The paper found that in practice it does not matter: the
  rate stays at 4.
grid:
  n: 100
  operator: restricted4
view:
  show: orders
  field: phi0
expect:
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, set: grid.n=200, reference: grid.n=800}
  - quantity: rate
    field: all
    value: 4
    tolerance: 0.2
    set: grid.n=200, grid.operator=restricted4-opt
    reference: grid.n=800
