# The MC362 car-radio glass. Where dot_1 and dot_2 sit is not documented.
# Source: AhmedRagabS/HT1621-AVR-MC362 (ht1621-MC362.h).
# The wiring is model-transcribed from that source, and was not checked on a physical glass.
format: 1
name: mc362
description: Seven 13-segment characters, a small digit and car-radio legends
chip: ht1621
bias: 1/2
commons: 4
artwork: mc362.svg
fields:
  main:
    kind: 14seg
    cells:  # The two middle verticals, i and l, are one bit.
      - {a: [1, 0], b: [3, 0], c: [2, 3], d: [1, 3], e: [0, 3], f: [0, 0], g1: [0, 2], g2: [2, 1],
         h: [0, 1], i: [1, 1], j: [2, 0], k: [1, 2], l: [1, 1], m: [2, 2],
         repeat: 7, step: [4, 0]}
    glyphs:
      "0": a b c d e f j k
      "1": b c j
  small:
    kind: 7seg
    height: 60
    cells:
      - {a: [29, 0], b: [29, 1], c: [29, 2], d: [28, 3], e: [28, 2], f: [28, 0], g: [28, 1]}
icons:
  rpt: [3, 1]
  rdm: [3, 2]
  int: [3, 3]
  aux: [7, 1]
  af: [7, 2]
  mute: [7, 3]
  ta: [15, 1]
  tp: [15, 2]
  pty: [15, 3]
  dot_1: [19, 2]
  dot_2: [19, 1]
  loud: [19, 3]
  sd: [27, 1]
  usb: [27, 2]
  tc: [29, 3]
bars:
  graph: [[30, 3], [30, 2], [30, 1], [30, 0], [31, 0], [31, 1]]
  cd: [[11, 1], [11, 2], [11, 3]]
