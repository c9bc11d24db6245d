title: "The exact solution"
description: ""
gauge: horizontal
l: 4
order: 2
data:
  type: regular
boundary:
  type: robin
  source: auto
grid:
  n: 30
  operator: full4
  weight: auto
time:
  end: 1
  stepper: rk4
  cfl: 0.1
  tolerance: 1.0e-10
view:
  theme: "auto"
  glyphs: auto
  fps: 30
  picture: conformal
  show: fields
  field: phi4
  probe: 0.5
