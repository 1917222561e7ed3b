#!/bin/sh
# Counts down on a running service, then beeps and lets its page return: examples/countdown.sh 10
set -eu
for second in $(seq "${1:-10}" -1 1); do
  segbridge set "$second" --for 2
  sleep 1
done
segbridge set End --for 5 --blink --beep 80,40,80
