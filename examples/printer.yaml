# A clock that turns to a 3D printer's progress and time left, but only while it prints.
# The topics are those of OctoPrint's MQTT plugin, with its option to include printer data.
# segbridge serve --config examples/printer.yaml
format: 1
layout: t1-t2-clock
mqtt: {host: localhost, port: 1883, id: printer}
sources:
  # The plugin retains these three topics.
  link: {mqtt: octoPrint/mqtt}
  job: {mqtt: octoPrint/progress/printing}
  nozzle: {mqtt: octoPrint/temperature/tool0}
  # It does not retain its events, so this one is listed as silent until the printer's state changes.
  state: {mqtt: octoPrint/event/PrinterStateChanged, path: state_id}
  # Until then, the last progress tells. A cancelled print leaves that behind, but with the heater off.
  under_way: {expr: job.printer_data.state.flags.printing and job.progress < 100 and nozzle.target > 0}
  printing: {expr: 'default(link, "connected") == "connected" and default(state == "PRINTING", under_way)'}
show:
  clock: {time: auto}
pages:
  - name: printing
    when: printing
    show:
      clock:
        expr: format(duration(job.printer_data.progress.printTimeLeft), "%-H:%M")
      t1: {expr: nozzle.actual, decimals: 0, unit: °C}
      t2: {expr: job.progress, unit: "%"}
      battery: {expr: job.progress, max: 100}
