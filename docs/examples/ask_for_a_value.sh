#!/bin/sh
# Lets the user set a temperature with the keys up, down and ok, and prints it.
# On a real panel, run it as root or as a member of the group ch45x.

if value=$(ch45xctl ask number 21.0 --min 5 --max 35 --by 0.5 --unit °C --idle 30s); then
  echo "The new temperature is $value"
else
  echo "The temperature was not changed" >&2
  exit 1
fi
