title: The exact solution
description: >
  This is the paper's polynomial solution, so the error shown is the true one.
  It is the second-order run of the paper's Table 1 on 200 intervals. Tab leads
  to the accuracy view, where the error of φ4 gathers beside r = 0 as t reaches
  1. That point is I⁺, where the equations degenerate.
data:
  type: regular
time:
  cfl: 0.1
expect:
  # Table 1 of the paper.
  - {quantity: log2-error, field: phi0, value: -35.6075, tolerance: 0.1}
  - {quantity: log2-error, field: phi4, value: -18.1782, tolerance: 0.1}
