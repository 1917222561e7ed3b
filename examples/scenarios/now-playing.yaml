# A song plays, the next one begins, and then the music stops.
format: 1
config: ../now-playing.yaml
start: 2027-01-04 20:15
steps:
  - give: {song: {title: Für Elise, position: 45, length: 180, playing: true}}
  - expect: {main.8x8+0+0: note, main.23x7+9+0: Für, main.23x1+9+7: 6}
  - wait: 2500ms
  - expect: {main.23x7+9+0: lise}
  - wait: 500ms
  - give: {song: {title: Gymnopédie No. 1, position: 150, length: 200, playing: true}}
  - expect: {main.23x7+9+0: Gymn, main.23x1+9+7: 17}
  - wait: 5s
  - give: {song: {title: Gymnopédie No. 1, position: 155, length: 200, playing: false}}
  - expect: {main: "20:15:08", main.8x8+0+0: ""}
  - wait: 3s
  - problems: 0
