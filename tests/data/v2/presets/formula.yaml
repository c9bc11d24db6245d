title: Data of your own
description: >
  Two formulas in r, and the constraints give all five fields. The odd part
  tips the balance between the waves in the two directions. Type :data.phi2=
  and Tab to edit a formula while the run goes on.
data:
  type: formula
  phi2: sin(pi*r)^12 * cos(4*pi*r)
  odd: -2 * sin(pi*r)^12 * sin(4*pi*r)
expect:
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, reference: "order=1, grid.n=1600"}
  - {quantity: residual, field: all, below: 1.0e-4, set: "time.end=0, grid.n=800"}
