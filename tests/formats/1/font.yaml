format: 1
kind: 7seg
glyphs:
  "1": [b, c]
  "2": a b d e g | a b
  "-": g
