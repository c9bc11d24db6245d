title: A reflecting boundary
description: >
  With zero boundary data, φ4 bounces off r = 1. Press b for other types. The
  reflected wave solves the wave equations but not the spin-2 equation, and the
  constraint residual shows it. Sommerfeld lets most of it out. Press B for
  exact data, which reflect nothing, and again for first-order ones, which keep
  the constraints but leave a faint echo: see the preset echo.
boundary:
  type: neumann
  source: zero
view:
  show: space-time
expect:
  # The distance from the true solution, as an independent NumPy model gives it.
  - {quantity: max-error, field: all, value: 15, tolerance: 0.5, reference: order=1}
  - {quantity: max-error, field: all, value: 0.36, tolerance: 0.01, reference: order=1, set: boundary.type=sommerfeld}
  - {quantity: residual, field: all, above: 1}
