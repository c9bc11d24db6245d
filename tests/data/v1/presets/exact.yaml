title: The exact solution
description: >
  The polynomial solution of the paper, so the error shown is the true one.
  This is the second-order run of its Table 1 at N = 200. In the accuracy view,
  see how the error of φ4 gathers beside I⁺ as t reaches 1.
data:
  type: regular
time:
  cfl: 0.1
expect:
  # Table 1 of the paper.
  - {quantity: log2-error, field: phi0, value: -35.6075, tolerance: 0.1}
  - {quantity: log2-error, field: phi4, value: -18.1782, tolerance: 0.1}
