# The keys of dashboards. This file may grow, but never shrink.
format: 1
layout: sonoff-elite
mqtt: {host: localhost}
sources:
  weather: {http: "https://example.org/now.json", every: 1d, timeout: 5, headers: {Accept: text/json},
            username: admin, password: unused}
  outside: {mqtt: rtl_433/events, where: {channel: 1}, path: temperature_C, unit: °C}
  load: {file: /var/lib/metrics.prom, line: node_load1, word: 2}
  disk: {system: disk, of: /var}
  up: {system: uptime}
  mode: {client: mode, initial: 0}
  limit: 28
show:
  top: {expr: outside, blink: {when: outside > limit}}
pages:
  - {name: disk, when: disk > 90, show: {bottom.2-4: {expr: disk}}}
