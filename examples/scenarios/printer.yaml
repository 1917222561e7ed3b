# A print starts and ends.
format: 1
config: ../printer.yaml
start: 2027-01-04 14:00
steps:
  - give: {link: connected, state: {state_id: OPERATIONAL}}
  - expect: {clock: "14:00", t2: ""}
  - wait: 1m
  - give:
      nozzle: {actual: 214.8, target: 215}
      job: {progress: 40, printer_data: {progress: {printTimeLeft: 5400}, state: {flags: {printing: true}}}}
      state: {state_id: PRINTING}
  - expect: {clock: "1:30", t1: 215, t2: 40}
  - wait: 90m
  - give: {state: {state_id: OPERATIONAL}}
  - expect: {clock: "15:31", t2: ""}
  - problems: 0
