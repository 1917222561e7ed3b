# The DM8BA10 module. The points are stored apart from their characters, and the last has none.
# Source: petrkr/SegLCDLib (SegLCD_HT1622_10Dig16Seg.cpp) and road-t/DM8BA10.
# The wiring is model-transcribed from that source, and was not checked on a physical glass.
format: 1
name: dm8ba10
description: Ten 16-segment characters
chip: ht1622
fields:
  main:
    kind: 16seg
    cells:
      - {a1: [18, 0], a2: [19, 0], b: [19, 2], c: [19, 6], d1: [18, 7], d2: [19, 7],
         e: [18, 6], f: [18, 2], g1: [18, 3], g2: [19, 4],
         h: [18, 1], i: [19, 1], j: [19, 3], k: [18, 4], l: [18, 5], m: [19, 5],
         repeat: 10, step: [-2, 0]}
    dp: {1: [20, 5], 2: [20, 6], 3: [20, 7], 4: [21, 5], 5: [21, 6], 6: [21, 7],
         7: [22, 5], 8: [22, 6], 9: [22, 7]}
    glyphs:
      "0": a1 a2 b c d1 d2 e f j k
      "1": b c
