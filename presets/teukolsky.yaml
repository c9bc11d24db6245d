title: Teukolsky's wave
description: >
  From t = 1 on, the run draws a known waveform over the dotted exact one.
  It is the sixth derivative of a Gaussian: a burst that is at R = 2 when the
  run starts, and the standard test of the field. Press End and then g: the
  waveform stays. In the space-time view it comes in, passes the centre and
  leaves.
# S. A. Teukolsky, Phys. Rev. D 26, 745 (1982), with the profile F = exp(-z^2)/(120 * 6^6), where
# z = 6 (u + 2). At t = 0, u = -1/r. The polynomials are Hermite's.
data:
  type: formula
  phi2: >-
    mu^3 * exp(-(12-6/r)^2) / 51840 * (12*(16*(12-6/r)^4 - 48*(12-6/r)^2 + 12)
    - 6*r*(8*(12-6/r)^3 - 12*(12-6/r)) + r^2*(4*(12-6/r)^2 - 2))
  odd: >-
    mu^3 * exp(-(12-6/r)^2) / (8640*sqrt(6)) * (-12/r*(32*(12-6/r)^5 - 160*(12-6/r)^3 + 120*(12-6/r))
    + 6*(16*(12-6/r)^4 - 48*(12-6/r)^2 + 12) - r*(8*(12-6/r)^3 - 12*(12-6/r)))
boundary:
  source: exact
grid:
  n: 800
time:
  end: 1.5
view:
  picture: physical
  show: infinity
  field: phi2
expect:
  - quantity: exact-waveform
    below: 1.0e-8
    known: &known >-
      sqrt(2/3)/120 * exp(-(6*u+12)^2) * (64*(6*u+12)^6 - 480*(6*u+12)^4 + 720*(6*u+12)^2 - 120)
  - {quantity: exact-waveform, below: 1.0e-8, known: *known, set: gauge=horizontal}
  - {quantity: waveform, below: 1.5e-3, known: *known}
  - {quantity: waveform-rate, value: 4, tolerance: 0.2, known: *known}
