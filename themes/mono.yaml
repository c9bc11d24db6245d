description: No colour; curves carry their number
background: default
text: default
muted: default
faint: default
accent: default
warning: default
ingoing: default
outgoing: default
infinity: default
phi0: default
phi1: default
phi2: default
phi3: default
phi4: default
heat: []
