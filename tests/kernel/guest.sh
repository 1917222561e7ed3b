# shellcheck shell=bash
# Runs inside the guest before each test's script: a simulated GPIO chip, and a way to record a step.
export PATH=/run/results/bin:/usr/sbin:/usr/bin LC_ALL=C.UTF-8
cd /run/results || exit
ln -s /proc/self/fd /dev/fd
sim=/sys/kernel/config/gpio-sim/lcd
tracing=/sys/kernel/tracing

mkdir -p $sim/bank0/line{0,1,2,3,4,5}
echo 8 >$sim/bank0/num_lines
echo -n lcd >$sim/bank0/label
line=0
for name in CS WR DATA RD IRQ CS1; do
  echo -n $name >$sim/bank0/line$line/name
  line=$((line + 1))
done

# pull LINE up|down: what an input reads.
pull_file() { echo "/sys/devices/platform/$(<$sim/dev_name)/$(<$sim/bank0/chip_name)/sim_gpio$1/pull"; }
pull() { echo "pull-$2" >"$(pull_file "$1")"; }

plug() {
  echo 1 >$sim/live
  for line in 0 1 2 3 4 5; do pull $line up; done
}
unplug() { echo 0 >$sim/live; }
plug

echo x86-tsc >$tracing/trace_clock
echo 16384 >$tracing/buffer_size_kb
echo 0 >$tracing/tracing_on
echo 1 >$tracing/events/gpio/enable

# step NAME COMMAND...: keeps the command's output, its status and the kernel's trace of the lines.
step() {
  local name=$1
  shift
  echo >$tracing/trace
  echo 1 >$tracing/tracing_on
  "$@" >"$name.out" 2>"$name.err"
  echo $? >"$name.status"
  echo 0 >$tracing/tracing_on
  cat $tracing/trace >/run/trace && cp /run/trace "$name.trace"
  echo 0 >$tracing/events/syscalls/enable
}

# For the next step.
trace_system_calls() { echo 1 | tee $tracing/events/syscalls/sys_{enter,exit}_ioctl/enable >/dev/null; }

# wait_for COMMAND...: until it succeeds.
wait_for() { until "$@"; do sleep 0.05; done; }
holds() { gpioinfo lcd | grep -q "\"$1\" *\"$2\""; }
