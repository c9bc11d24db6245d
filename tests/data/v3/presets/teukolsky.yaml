title: Teukolsky's wave
description: >
  From t = 1 on, the run draws a known waveform over the dotted exact one. This
  burst is a standard test in numerical relativity. It is at R = 2 when the run
  starts, and its waveform is the sixth derivative of a Gaussian. Press End and
  then g: in the other gauge the waveform is the same. In the space-time view
  the burst comes in, passes the centre and leaves.
# S. A. Teukolsky, Phys. Rev. D 26, 745 (1982). His even wave with the profile F has the strain
# sqrt(6 pi/5) F''''. Here F is sqrt(5/(9 pi)) exp(-z^2)/(120 * 6^6), where z = 6 (u + 2).
data:
  type: wave
  strain: sqrt(2/3)/1080 * exp(-(6*u+12)^2) * (4*(6*u+12)^4 - 12*(6*u+12)^2 + 3)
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
