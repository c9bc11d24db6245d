title: The boundary's echo
description: >
  The paper's boundary is not transparent. It holds φ0 at 0, where the true
  field is not, and what it sends back is most of φ0 by the end, and of the
  waveform after that. No grid removes that echo. Press B until the source is
  exact, and it is gone.
time:
  end: 1.5
view:
  show: accuracy
expect:
  - {quantity: echo, field: phi0, value: 1.8e-3, tolerance: 1.0e-4, set: time.end=1}
  - {quantity: echo, field: phi0, value: 5.3e-3, tolerance: 1.0e-4}
  - {quantity: echo, field: phi0, value: 5.3e-3, tolerance: 1.0e-4, set: grid.n=400}
  - {quantity: max-error, field: all, below: 3.0e-4, set: boundary.source=exact}
  - {quantity: rate, field: all, value: 4, tolerance: 0.2, set: "boundary.source=exact, grid.n=800"}
