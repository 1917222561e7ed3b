# A made-up glass of 32 by 7 dots, with an icon of its own shape.
# segbridge show --layout examples/matrix.yaml "Hi 42" heart=on
format: 1
name: matrix
chip: ht1622
fields:
  main:
    kind: matrix
    columns:
      - {dots: [[0, 0], [0, 1], [0, 2], [0, 3], [0, 4], [0, 5], [0, 6]], repeat: 32, step: [1, 0]}
icons:
  heart:
    bit: [0, 7]
    path: M16 30 L2 14 A8 8 0 0 1 16 6 A8 8 0 0 1 30 14 Z
