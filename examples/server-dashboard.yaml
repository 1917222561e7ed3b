# CPU, memory, load, processor count and address in turn.
# segbridge serve --config examples/server-dashboard.yaml
format: 1
layout: dm8ba10
pages:
  - {for: 3, show: {main: {system: cpu, prefix: CPU, unit: "%", blink: {above: 90}}}}
  - {for: 3, show: {main: {system: memory, prefix: MEM, unit: "%"}}}
  - {for: 3, show: {main: {file: /proc/loadavg, word: 1, prefix: LOAD}}}
  - {for: 3, show: {main: {command: [nproc], every: 1h, prefix: CORES}}}
  - {for: 6, show: {main: {system: ip}}}
