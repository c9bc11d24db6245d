title: A diagonal norm
description: >
  The operator diag4 is only 2nd order at the boundary, so the rate is below 4.
  An operator is a set of finite differences, and its norm is the sum that
  stands for the integral in the proof of stability. A diagonal norm is simple
  but has this price, and so the paper uses a full one. Press d to go through
  the other operators.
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
