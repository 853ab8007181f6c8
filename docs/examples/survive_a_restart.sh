#!/bin/sh
# Shows "On" for as long as it runs, even if ch45xd is restarted. Stop it with Ctrl-C.

# A command that reads a pipe waits 15 seconds for the daemon, and then shows its last line again.
# If the daemon is away for longer, the command fails, and the outer loop starts it again.
while true; do
  while echo On; do sleep 5; done | ch45xctl text - --tied
done
