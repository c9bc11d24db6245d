# Each colour has a contrast of at least 3 against both black and white.
description: Mid-tones on the terminal's own background, dark or light
background: default
text: default
muted: "#808080"
faint: "#808080"
accent: "#0087d7"
warning: "#d75f00"
ingoing: "#5f87d7"
outgoing: "#d75f87"
infinity: "#af8700"
phi0: "#0087ff"
phi1: "#008787"
phi2: "#5f8700"
phi3: "#af8700"
phi4: "#d75faf"
heat: [87, 33, 19, 234, 124, 208, 227]
