#!/usr/bin/python3
"""Tests any version of ask_for_a_value, without hardware:

    ch45xctl simulate door.toml -- ./test_ask_for_a_value.py ./ask_for_a_value.sh
"""

import subprocess
import sys
import unittest

PROGRAM = sys.argv[1:]


def ch45xctl(*arguments: str) -> None:
    subprocess.run(["ch45xctl", *arguments], check=True)


class AskForAValue(unittest.TestCase):
    def setUp(self) -> None:
        self.program = subprocess.Popen(PROGRAM, stdout=subprocess.PIPE, text=True)
        self.addCleanup(self.program.kill)
        ch45xctl("expect", "21.0°C")

    def test_ok_prints_the_value(self) -> None:
        ch45xctl("sim", "tap", "up", "up")
        ch45xctl("expect", "22.0°C")
        ch45xctl("sim", "tap", "ok")
        self.assertEqual(self.program.communicate()[0], "The new temperature is 22.0\n")

    def test_cancel_fails(self) -> None:
        ch45xctl("sim", "tap", "up", "cancel")
        self.assertEqual(self.program.communicate()[0], "")
        self.assertEqual(self.program.returncode, 1)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
