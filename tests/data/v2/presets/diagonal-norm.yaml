title: A diagonal norm
description: >
  diag4 is only 2nd order at the boundary, so the rate falls short of 4. That is
  the price of a diagonal norm, and the reason why the paper uses a full one.
  Press d to go through the other operators.
data:
  type: regular
grid:
  n: 50
  operator: diag4
view:
  show: orders
  field: phi0
expect:
  - {quantity: rate, field: phi0, above: 3, set: grid.n=200}
  - {quantity: rate, field: phi0, above: 3, set: "grid.n=200, order=1"}
