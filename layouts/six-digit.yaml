# The common six-digit module, often marked PDC-6X1.
# Source: rm-hull/luma.lcd, valerionew/ht1621-7-seg, hedgehogV/HT1621-lcd, chicory-ru/PDC-6X1_HT1621.
# The wiring is model-transcribed from that source, and was not checked on a physical glass.
format: 1
name: six-digit
description: Six digits, three points and a battery
chip: ht1621
bias: 1/3
commons: 4
fields:
  main:
    kind: 7seg
    cells:  # The leftmost digit has the highest SEG.
      - {a: [10, 3], b: [10, 2], c: [10, 1], d: [11, 0], e: [11, 1], f: [11, 3], g: [11, 2],
         repeat: 6, step: [-2, 0]}
    dp: {3: [4, 0], 4: [2, 0], 5: [0, 0]}
bars:
  battery: [[6, 0], [8, 0], [10, 0]]  # The first step includes the outline.
