title: "Pulse"
description: "Größe: \"φ0\""
gauge: 0.5
l: 3
order: 1
data:
  type: pulse
  center: 0.5
  width: 0.4
  direction: out
boundary:
  type: robin
  source: auto
grid:
  n: 80
  operator: diag6
  weight: auto
time:
  end: 0.4
  stepper: rk8pd
  cfl: auto
  tolerance: 1.0e-09
view:
  theme: "colorblind"
  glyphs: ascii
  fps: 30
  picture: physical
  show: space-time
  field: phi4
  probe: 0.5
