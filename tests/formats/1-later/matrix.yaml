# The keys of a matrix. This file may grow, but never shrink.
format: 1
layout: sure-3208
show:
  main.8x8+0+0: {icon: note, blink: true}
  main.8x8+8+0: {picture: {expr: '"cover.png"'}}
  main.3x2+16+0: {dots: ["#.#", ".#."]}
  main.8x1+16+7: {client: level, min: 0, max: 5}
  main.8x8+24+0: {expr: "[1, 2, 3]", graph: true}
