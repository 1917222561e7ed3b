# The optional keys that format 1 gained after the first release. This file may grow, but never shrink.
format: 1
chip: ht1622
rotate: 0
fields:
  main:
    kind: 7seg
    cells:
      - {a: [0, 0], b: [0, 1], c: [0, 2], d: [0, 3], e: [0, 4], f: [0, 5], g: [0, 6], dp: [0, 7],
         repeat: 2, step: [1, 0]}
    units: {W: watt, kW: [kilo, watt], "%": []}
    minus: sign
    thickness: 6
    small_from: 2
    small_size: 0.5
icons:
  sign: [2, 0]
  kilo: [2, 1]
  watt: [2, 2]
  percent: {bit: [2, 3], alias: fixed_1, shift: [4, -4]}
  dash: {bit: [2, 4], shape: line, crop: true}
