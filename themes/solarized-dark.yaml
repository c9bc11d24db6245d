# The colour values are those of Ethan Schoonover's Solarized palette.
description: Solarized, dark
background: "#002b36"
text: "#93a1a1"
muted: "#839496"
faint: "#586e75"
accent: "#2aa198"
warning: "#cb4b16"
ingoing: "#6c71c4"
outgoing: "#d33682"
infinity: "#b58900"
phi0: "#268bd2"
phi1: "#2aa198"
phi2: "#859900"
phi3: "#cb4b16"
phi4: "#d33682"
heat: [86, 38, 25, 234, 94, 166, 220]
