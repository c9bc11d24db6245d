title: Memory
description: >
  The strain ends higher than it began, so the ring of masses stays deformed.
  That is gravitational memory. The step also leaves a Coulomb-like field at
  space-like infinity. Press I to see it: it is the term r⁰, and its value at
  the ends of the cylinder is called the charge.
data:
  type: wave
  strain: (1 + tanh(2*(u+2)))/2
time:
  end: 1.9
view:
  picture: physical
  show: infinity
expect:
  # A step of 1 has the charge -sqrt(6)/2 at l = 2, whatever its shape.
  - {quantity: charge, value: -1.224744871391589, tolerance: 1.0e-13}
  - {quantity: singular-power, above: 1.0e+300}
  - {quantity: exact-waveform, below: 1.0e-10, known: &known "-4*tanh(2*(u+2))/cosh(2*(u+2))^2"}
  - {quantity: waveform-rate, value: 4, tolerance: 0.2, known: *known}
