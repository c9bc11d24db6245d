title: "Past scri, weighted"
description: ""
gauge: diagonal
l: 2
order: 2
data:
  type: formula
  phi2: "mu^3*r^2*exp(-4*r^2)"
  odd: "0"
  outside: formula
boundary:
  type: robin
  source: exact
grid:
  n: 60
  operator: full4
  weight: 2
time:
  end: 1.3
  stepper: rk4
  cfl: auto
  tolerance: 1.0e-10
view:
  theme: "auto"
  glyphs: auto
  fps: 30
  picture: physical
  show: fields
  field: phi4
  probe: 0.5
