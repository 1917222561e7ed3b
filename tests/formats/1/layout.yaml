# Uses every key of a layout. Like all files here, it must never change, and must keep opening.
format: 1
name: everything
description: Every key of format 1
chip: ht1621
bias: 1/3
commons: 4
clock: rc
fields:
  main:
    kind: 7seg
    font: font.yaml
    outline_font: DejaVu Sans
    at: [0, 0]
    width: 300
    height: 120
    slant: 8
    pitch: 80
    shapes: {g: M12 45H42V55H12Z}
    cells:
      - {b: [0, 3], c: [0, 3], dp: [0, 0], colon: [0, 1], shapes: {b: M44 8h10v38H44z}}
      - {a: [1, 0], b: [1, 1], c: [1, 2], d: [1, 3], e: [2, 0], f: [2, 1], g: [2, 2], repeat: 2, step: [2, 0]}
    dp: {2: [2, 3]}
    colon: {3: [[4, 3], [0, 2]]}
    glyphs: {"7": [a, b, c, f]}
  word:
    kind: 16seg
    cells:
      - {a1: [5, 0], a2: [5, 1], b: [5, 2], c: [5, 3], d1: [6, 0], d2: [6, 1], e: [6, 2], f: [6, 3],
         g1: [7, 0], g2: [7, 1], h: [7, 2], i: [7, 3], j: [8, 0], k: [8, 1], l: [8, 2], m: [8, 3]}
  dots:
    kind: matrix
    gap_after: 5
    columns:
      - dots: [[10, 0], [10, 1], [10, 2], [10, 3], [11, 0], [11, 1], [11, 2]]
        repeat: 5
        step: [2, 0]
icons:
  celsius: [9, 0]
  also: [9, 0]
  leaf: {bit: [0, 0, 1], label: ECO, shape: dot, path: M0 0H9V9Z, at: [400, 0], width: 20, height: 20}
bars:
  battery: [[20, 0], [20, 1]]
  level:
    steps: [[21, 0], [[21, 1], [21, 2]]]
    label: LVL
    shape: signal
    path: [M0 0H9V9Z, M10 0H19V9Z]
    at: [400, 40]
    width: 40
    height: 20
shared: [[9, 0]]
