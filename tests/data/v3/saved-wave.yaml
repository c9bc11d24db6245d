title: ""
description: ""
gauge: diagonal
l: 3
order: 2
data:
  type: wave
  strain: "(1 + tanh(2*(u+2)))/2"
boundary:
  type: robin
  source: auto
grid:
  n: 200
  operator: full4
  weight: auto
time:
  start: 0
  end: 1.4
  stepper: rk4
  cfl: auto
  tolerance: 1.0e-10
view:
  theme: "auto"
  glyphs: auto
  fps: 30
  picture: physical
  show: infinity
  field: phi4
  probe: 0.5
