#!/bin/sh
# Tests any version of show_and_listen, without hardware:
#
#     ch45xctl simulate door.toml -- ./test_show_and_listen.sh ./show_and_listen.py
set -e

# `simulate` stops the program when this script ends.
"$@" &
ch45xctl expect 0

# As on a real panel, a key is lost if the program is not listening yet.
sleep 1

ch45xctl sim tap up up up
ch45xctl expect 3
ch45xctl sim tap down
ch45xctl expect 2
echo "The test passed"
