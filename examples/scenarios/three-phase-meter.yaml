# The second phase is overloaded, then the sun comes out, and then one phase falls silent.
format: 1
config: ../three-phase-meter.yaml
start: 2027-06-01 12:00
steps:
  - give: {l1: 412.5, l2: 3900, l3: 1687.5}
  - expect: {left: "6.00", center: L2, right: "3.90", load: 2, label_overload: on}
  - wait: 2s
  - give: {l2: 250, l3: -700}
  - give: {l1: 400}
  - expect: {left: -50, center: L1, right: 400, label_overload: off, label_pv: on}
  - wait: 1m
  - give: {l1: 400, l2: 250}
  - wait: 61s
  - expect: {left: "---"}
