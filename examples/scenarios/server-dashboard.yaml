# The five pages take their turns.
format: 1
config: ../server-dashboard.yaml
start: 2027-01-04 12:00
steps:
  - give: {cpu: 12, memory: 63, /proc/loadavg: 0.42 0.35 0.30 1/211 4711, nproc: 4, ip: 10.0.0.17}
  - expect: {main: "CPU    12%"}
  - wait: 3s
  - expect: {main: "MEM    63%"}
  - wait: 3s
  - expect: {main: "LOAD   0.42"}
  - wait: 3s
  - expect: {main: "CORES    4"}
  - wait: 3s
  - expect: {main: 10.0.0.17}
  - problems: 0
