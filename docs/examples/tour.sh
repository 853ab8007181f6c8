#!/bin/bash
# A tour of what a panel can do. In a terminal it is drawn live, and afterwards your keyboard presses its keys.
#
#     ch45xctl simulate door.toml -- ./tour.sh
set -euo pipefail

live=false
if [[ -t 0 && -t 1 ]]; then
  live=true
fi

# step SECONDS ARGUMENT...
step() {
  local seconds=$1
  shift
  ch45xctl "$@"
  if $live; then
    caption "\$ ch45xctl $*"
    sleep "$seconds"
  else
    report "$*"
  fi
}

# `watch` does not overwrite the lines below its picture.
caption() {
  printf '\e[17;2H%s\e[K' "$1"
}

report() {
  printf '%-50s %s\n' "ch45xctl $1" "$(ch45xctl frame)"
}

# answer "ARGUMENTS" KEY...: runs a command that waits for keys, and presses them.
answer() {
  local words printed
  read -ra words <<<"$1"
  shift
  if $live; then
    caption "\$ ch45xctl ${words[*]}"
  fi
  { sleep 1 && ch45xctl sim tap "$@" --for 300ms; } &
  printed=$(ch45xctl "${words[@]}")
  wait $!
  if ! $live; then
    report "${words[*]}"
    echo "    $printed"
  fi
}

# your_turn ARGUMENT...: lets the user answer `ask` with the keyboard.
your_turn() {
  local value
  caption "Your turn: use the arrow keys and Enter.  \$ ch45xctl ask $1 $2 ..."
  value=$(ch45xctl ask "$@") || value="nothing, because you cancelled it"
  caption "It printed $value."
  sleep 1.5
}

tour() {
  step 1.5 text HELLO
  step 1.5 number 3.14159265
  step 1.5 number -7 --zero-pad
  step 1.5 text 21.5°C --align right
  step 5 text "Long text scrolls by"
  step 2 clock %H:%M%S
  step 3 text Err --for 2s
  step 0 led alarm blink
  step 2 blink 4 5
  step 0 blink off
  step 0 led alarm off
  answer "prompt --secret" 2 5 8 0 ok
  step 0 led open on
  step 2 text OPEn --layer door --priority 5
  step 0 clear --layer door
  step 0 led open off
  answer read-key up
  answer "ask time 07:00" down ok up up ok
}

if ! $live; then
  tour
  exit
fi

{
  sleep 0.3
  tour
  while :; do
    your_turn number 21.0 --min 5 --max 35 --by 0.5 --unit °C
    your_turn time 07:00
    your_turn choice HEAt COOL OFF
  done
} 2>/dev/null &
ch45xctl watch
