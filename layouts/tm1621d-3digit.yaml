# A bare ten-pin glass on the small TM1621D. The source never sets COM 0 of SEG 9, 11 and 13.
# Source: sigma-prj/stm32-titan-lcd-driver-tm1621d-sample (main.c).
# The wiring is model-transcribed from that source, and was not checked on a physical glass.
format: 1
name: tm1621d-3digit
description: Three digits
chip: tm1621
package: d
bias: 1/2
commons: 4
fields:
  main:
    kind: 7seg
    cells:
      - {a: [13, 3], b: [13, 2], c: [13, 1], d: [14, 0], e: [14, 1], f: [14, 3], g: [14, 2],
         repeat: 3, step: [-2, 0]}
