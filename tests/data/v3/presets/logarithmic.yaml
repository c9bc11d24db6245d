title: The log singularity
description: >
  The data are smooth, yet φ4 diverges: it is a straight line against -ln(1-t).
  They break Friedrich's regularity condition, so a logarithm runs along all of
  null infinity. The other fields stay finite, and so does the waveform: press s
  to reach t = 1 itself, and c to see it. At l = 3 the logarithm is weaker:
  press l, and φ4 levels off.
gauge: horizontal
order: 1
data:
  type: logarithmic
grid:
  n: 100
time:
  end: 0.999999
view:
  show: infinity
  probe: 0.8
expect:
  - {quantity: max-error, field: all, below: 1.0e-4}
  # From the closed form: each factor of 100 in 1 - t adds nearly 1.5 ln(100).
  - {quantity: max, field: phi4, value: 4.689714, tolerance: 1.0e-4, set: time.end=0.99}
  - {quantity: max, field: phi4, value: 11.727511, tolerance: 1.0e-4, set: time.end=0.9999}
  - {quantity: max, field: phi4, value: 18.637946, tolerance: 1.0e-4}
