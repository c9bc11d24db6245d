title: Spurious waves
description: >
  Near t = 1 the first-order error turns into a sawtooth; the other is smooth.
  Centred first derivatives carry waves that are two grid points long, and
  against the direction of light. A true second derivative does not, as Kreiss
  and Ortiz predicted, and that is why the paper turns to wave equations. Press
  y for a linear axis, and z to zoom in on single teeth.
order: 1
grid:
  n: 50
view:
  show: orders
expect:
  - {quantity: roughness, field: phi4, above: 0.3, reference: grid.n=800}
  - {quantity: roughness, field: phi4, below: 0.1, reference: grid.n=800, set: order=2}
