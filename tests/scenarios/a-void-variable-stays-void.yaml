# A remembered variable that has become unavailable does not get its old value back in a restart.
format: 1
config: {format: 1, sources: {holiday: {client: holiday, remember: true}}}
start: 2027-01-04 12:00
steps:
  - give: {holiday: on}
  - give: {holiday: unavailable}
  - restart: 1m
  - assert: holiday is none
