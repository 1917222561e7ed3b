# `where` takes the first item that has the values, and its key may be a path.
format: 1
config:
  format: 1
  sources:
    second: {file: report, where: {id: 2}, path: t}
    attic: {file: report, where: {place.room: attic}, path: t}
    absent: {file: report, where: {id: 9}, path: t}
start: 2027-01-04 12:00
steps:
  - give: {report: [{id: 1, t: 10}, {id: 2, t: 20}, {id: 2, t: 30, place: {room: attic}}]}
  - assert: second == 20
  - assert: attic == 30
  - assert: absent is none
