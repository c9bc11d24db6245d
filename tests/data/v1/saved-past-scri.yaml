title: "The paper's bump"
description: ""
gauge: diagonal
l: 2
order: 1
data:
  type: formula
  phi2: "sin(pi*r)^16"
  odd: "sin(pi*r)^10"
boundary:
  type: robin
  source: auto
grid:
  n: 100
  operator: full4
time:
  end: 1.99
  stepper: rk4
  cfl: auto
  tolerance: 1e-10
view:
  theme: "dark"
  glyphs: auto
  fps: 30
  show: fields
  field: phi4
  probe: 0.5
