title: The horizontal gauge
description: >
  With μ = 1, all of null infinity lies on the one slice t = 1. Waves towards
  r = 1 speed up without bound, so the steps shrink. The run rests at t = 0.999;
  press s, and it reaches t = 1 itself. There φ0 is the radiation field.
gauge: horizontal
expect:
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, reference: "grid.n=800"}
  - {quantity: residual, field: all, below: 1.0e-3}
