# The bundled font for 7seg cells: each character and its strokes.
#
#    aaa
#   f   b
#    ggg
#   e   c
#    ddd
#
# Forms after a "|" are for cells that lack the strokes of the first.
# "." and ":" have no glyph: they light the dp and colon of the cell before them.
format: 1
kind: 7seg
glyphs:
  " ": []
  "!": b d
  "\"": b f
  "#": b c d e f g
  "$": a d g
  "%": b e g
  "&": a b c d e g
  "'": f
  "(": a d e f
  ")": a b c d
  "*": a b f g
  "+": e f g
  ",": e
  "-": g
  "/": b e g
  "0": a b c d e f
  "1": b c
  "2": a b d e g
  "3": a b c d g
  "4": b c f g
  "5": a c d f g
  "6": a c d e f g
  "7": a b c
  "8": a b c d e f g
  "9": a b c d f g
  ";": a c d
  "<": a f g
  "=": d g
  ">": a b g
  "?": a b e g
  "@": a b c d e g
  "A": a b c e f g
  "B": c d e f g
  "C": a d e f
  "D": b c d e g
  "E": a d e f g
  "F": a e f g
  "G": a c d e f
  "H": b c e f g
  "I": e f
  "J": b c d e
  "K": a c e f g
  "L": d e f
  "M": a c e
  "N": a b c e f
  "O": a b c d e f
  "P": a b e f g
  "Q": a b c f g
  "R": e g
  "S": a c d f g
  "T": d e f g
  "U": b c d e f
  "V": b c d e f
  "W": b d f
  "X": b c e f g
  "Y": b c d f g
  "Z": a b d e g
  "[": a d e f
  "\\": c f g
  "]": a b c d
  "^": a b f
  "_": d
  "`": b
  "a": a b c d e g
  "b": c d e f g
  "c": d e g
  "d": b c d e g
  "e": a b d e f g
  "f": a e f g
  "g": a c d e f
  "h": c e f g
  "i": e
  "j": c d
  "k": a c e f g
  "l": e f
  "m": a c e g
  "n": c e g
  "o": c d e g
  "p": a b e f g
  "q": a b c f g
  "r": e g
  "s": a c d f g
  "t": d e f g
  "u": c d e
  "v": c d e
  "w": a c d e
  "x": b c e f g
  "y": b c d f g
  "z": a b d e g
  "{": a d e f
  "|": e f
  "}": a b c d
  "~": a
  "°": a b f g
  "µ": b e f g
