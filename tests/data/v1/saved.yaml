title: "The paper's bump"
description: ""
gauge: diagonal
l: 3
order: 2
data:
  type: bump
  b: 1
boundary:
  type: robin
  source: auto
grid:
  n: 24
  operator: full4
time:
  end: 0.7111111111111107
  stepper: rk4
  cfl: auto
  tolerance: 1e-10
view:
  theme: "auto"
  glyphs: auto
  fps: 30
  show: fields
  field: phi4
  probe: 0.5
