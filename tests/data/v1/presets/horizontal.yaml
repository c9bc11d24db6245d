title: The horizontal gauge
description: >
  With μ = 1, all of null infinity lies on the one slice t = 1. Outgoing waves
  speed up without bound, so the steps shrink and the run stops at t = 0.999.
  By then φ0 has all but settled on the radiation field, the waveform that
  crosses null infinity.
gauge: horizontal
expect:
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, reference: "grid.n=800"}
  - {quantity: residual, field: all, below: 1.0e-3}
