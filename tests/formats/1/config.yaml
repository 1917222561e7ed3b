# Uses every key of a configuration.
format: 1
layout: layout.yaml
bus: sim
volts: 5
refresh: 30s
realtime: false
socket: service.sock
http: {listen: "127.0.0.1:0", token: unused, token_file: secret, hosts: [lcd.example]}
mqtt: {host: localhost, port: 8883, username: lcd, password: unused, password_file: secret, tls: true,
       ca_file: secret, cert_file: secret, key_file: secret, id: hall, topic: lcd/hall, discovery: ha}
timezone: Europe/Berlin
scroll_step: 250ms
sleep: {from: "23:00", until: "6:00"}
alarms:
  - {at: "6:45", days: [mon, fri], for: 1m, beep: "80,40@4k"}
pages:
  - for: 3
    show:
      main: {sensor: auto, every: 5, stale: 1m, keep: max, scale: 1.8, offset: 32, decimals: 1, prefix: H, unit: F}
      word: {text: A, blink: {above: 1, below: 9, equals: 5}}
      celsius: {humidity: auto, above: 40, below: 60, equals: 50}
      battery: {system: cpu, min: 0, max: 100}
      level: 1
  - show:
      main: {command: [date, +%S], timeout: 1, word: 1}
      word: {file: reading.json, path: "a.b[0]"}
      dots: {mqtt: some/topic}
      level: {client: tank}
  - show:
      main: {time: "%H", hours: 24, seconds: false, blink: true}
      dots: {date: "%u"}
  - mirror: {drm: vkms, crtc: 38, region: 64x32+0+0, rotate: 90, invert: true, threshold: 40%, fps: 10}
  - mirror: {image: picture.png}
  - mirror: {fbdev: /dev/fb0}
