#!/bin/sh
# A counter: the keys up and down change it. Stop it with Ctrl-C.
# If there are several panels, add --panel NAME to both commands.

# `monitor` prints a line for each key event, so no key is lost while the loop is busy.
# With --tied, the number disappears when this script ends.
ch45xctl monitor up down --action press,repeat | {
  count=0
  echo "$count"
  while read -r key _; do
    case $key in
      up) count=$((count + 1)) ;;
      down) count=$((count - 1)) ;;
    esac
    echo "$count"
  done
} | ch45xctl number - --tied
