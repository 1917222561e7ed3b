format: 1
mqtt: {host: broker, username: display, password_file: absent}
sources:
  room: {mqtt: home/room, stale: 1h}
  count: {client: count, initial: 0, remember: true}
  weather: {file: weather.json, path: t}
buttons:
  top: {gpio: GPIO17, press: {set: {count: count + 1}}, hold: {beep: 50}}
show: {top: {expr: room}, bottom: {expr: count}}
