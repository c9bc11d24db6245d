title: Friedrich's condition
description: >
  These data are smooth on all of null infinity; press l, and they are not. The
  table splits the data into powers of r, and the curves show how one of them
  evolves at r = 0. For l = 2 each of these even powers stays a polynomial, as
  Friedrich's condition demands. For l = 3, r⁰ and r² become infinite at both
  ends. Then press I and End to see what that does to the run.
data:
  type: formula
  phi2: mu^3 * exp(-r^2)
  outside: formula
boundary:
  source: exact
grid:
  n: 100
  weight: 2
view:
  show: cylinder
expect:
  - {quantity: singular-power, above: 1.0e+300}
  - {quantity: singular-power, value: 0, tolerance: 0, set: l=3}
  # The term r^0 has F2 = 1 - 3 s^2.
  - {quantity: charge, value: -2, tolerance: 1.0e-14}
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, set: "gauge=horizontal, time.end=1, order=1"}
