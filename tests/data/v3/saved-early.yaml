title: "From scri⁻ to scri⁺"
description: ""
gauge: horizontal
l: 2
order: 1
data:
  type: wave
  strain: "exp(-4*(u+2)^2) + exp(-4*(u-2)^2) + (1 + erf(2*(u+2)))/2"
boundary:
  type: robin
  source: auto
grid:
  n: 200
  operator: full4
  weight: auto
time:
  start: -1
  end: 0.5
  stepper: rk4
  cfl: auto
  tolerance: 1.0e-10
view:
  theme: "auto"
  glyphs: auto
  fps: 30
  picture: conformal
  show: space-time
  field: phi2
  probe: 0.5
