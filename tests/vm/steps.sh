# shellcheck shell=bash
# Functions shared by the test cases. The kernel's i2c-stub answers at a CH455's addresses: kernel tracing
# shows what is sent, and reads return the key code that we store in the stub.
set -u
trace=/sys/kernel/tracing

fit_a_ch455() {
  modprobe i2c-stub chip_addr=0x24,0x27,0x34,0x35,0x36,0x37
  echo 1 >$trace/events/smbus/smbus_write/enable
}

describe_the_ch455() {
  printf '[chip]\nmodel = "ch455"\ni2c = "SMBus stub driver"\n'
}

# latch CODE: makes every later key read return CODE.
latch() {
  local bus codes offset
  bus=$(i2cdetect -l | awk '/stub/ { print substr($1, 5) }')
  read -ra codes <<<"$(printf "$1 %.0s" {1..32})"
  for offset in {0..224..32}; do
    i2cset -y "$bus" 0x27 "$offset" "${codes[@]}" i
  done
}

# The last byte that each of the four digits was sent.
on_the_wire() {
  awk '/ a=03[4-7] / { last[$(NF - 5)] = substr($(NF - 3), 3) }
    END { print last["a=034"], last["a=035"], last["a=036"], last["a=037"] }' $trace/trace
}

# soon COMMAND...: retries the command for at least a minute.
soon() {
  for _ in {1..60}; do
    "$@" && return
    sleep 1
  done
  false
}

# prints PATTERN COMMAND...
prints() {
  "${@:2}" 2>&1 | grep -E -- "$1"
}

run_steps() {
  local passed=0 failed=0 step status
  echo "ok   boots: $(dpkg --print-architecture) programs, $(uname -mr)"
  for step; do
    # This must not be the condition of the `if`, because `set -e` has no effect there.
    (
      set -e
      $step
    ) </dev/null 2>&1
    status=$?
    if ((status == 0)); then
      echo "ok   $step" && passed=$((passed + 1))
    else
      journalctl --no-pager -n 20 -u ch45xd -u ch45x-mqtt -u ch45x-icons
      echo "FAIL $step" && failed=$((failed + 1))
    fi
  done
  echo "$passed passed, $failed failed"
}
