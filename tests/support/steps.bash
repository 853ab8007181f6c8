# shellcheck shell=bash
# Functions for the test scripts that run under `ch45xctl simulate`.

# soon CONDITION: waits until the shell code CONDITION succeeds.
soon() {
  local - deadline=$((SECONDS + 30))
  set +x
  until eval "$1"; do
    ((SECONDS < deadline)) || { echo "never true: $1" >&2 && return 1; }
    sleep 0.02
  done
}

# A program does not signal when it starts listening, so this taps KEY until CONDITION succeeds.
tap_until() {
  soon "ch45xctl sim tap $1 && $2"
}

# Taps KEY once the program listens for it, and waits for the `ask` that it starts.
start_asking_with() {
  tap_until "$1" is_grabbed_soon
}

is_grabbed() {
  ! ch45xctl chip read key &>/dev/null
}

# The limit is short, so that there is time to tap again if the program missed the key.
is_grabbed_soon() {
  local deadline=$((SECONDS + 5))
  until is_grabbed; do
    ((SECONDS < deadline)) || return 1
    sleep 0.05
  done
}

# frame_becomes PATTERN
frame_becomes() {
  soon "[[ \$(ch45xctl frame) == ${1// /\\ } ]]"
}

# file_is NAME TEXT
file_is() {
  [[ -e $1 && $(<"$1") == "$2" ]]
}

top_layer_is() {
  busctl get-property org.ch45x1 /org/ch45x1/panels/front org.ch45x1.Panel TopLayer | grep -qF "\"$1\""
}

# Runs the file `recipe` in the background. It writes the file `output`, and `status` when it has ended.
start_recipe() {
  {
    local status=0
    sh recipe "$@" >output || status=$?
    echo $status >status
  } &
}

kill_daemon() {
  local pid
  pid=$(busctl status org.ch45x1 | sed -n 's/^PID=//p')
  kill "$@" "$pid"
  soon "[[ ! -e /proc/$pid ]]"
}
