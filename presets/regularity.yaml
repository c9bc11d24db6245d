title: Friedrich's condition
description: >
  These data are smooth on all of null infinity; press l, and they are not.
  They have only even powers of r. For l = 2 each such power evolves into a
  polynomial on the cylinder, but for l = 3 it gives a logarithm or a pole at
  both ends. Press s to see what that does to a run.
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
