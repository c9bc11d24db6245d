# The colour values are those of Ethan Schoonover's Solarized palette.
description: Solarized, light
background: "#fdf6e3"
text: "#586e75"
muted: "#657b83"
faint: "#93a1a1"
accent: "#268bd2"
warning: "#dc322f"
ingoing: "#6c71c4"
outgoing: "#d33682"
infinity: "#b58900"
phi0: "#268bd2"
phi1: "#2aa198"
phi2: "#859900"
phi3: "#cb4b16"
phi4: "#d33682"
heat: [18, 32, 116, 230, 215, 166, 88]
