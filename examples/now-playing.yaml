# What a music player plays: an icon, the title, and a bar for how far the song has come.
# segbridge serve --config examples/now-playing.yaml
# mosquitto_pub -t music/now -m '{"title": "Clair de lune", "position": 60, "length": 300, "playing": true}'
format: 1
layout: sure-3208
mqtt: {host: localhost}
sources:
  song: {mqtt: music/now}
show:
  main.8x8+0+0: {icon: note}
  main.23x7+9+0: {expr: song.title}
  main.23x1+9+7: {expr: 100 * song.position / song.length, min: 0, max: 100}
pages:
  - when: not song.playing  # A page that names the whole matrix covers its rectangles.
    show:
      main: {time: auto, seconds: true}
