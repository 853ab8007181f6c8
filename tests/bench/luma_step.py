"""Prints the processor time, in nanoseconds, of one step of luma.led_matrix scrolling a text on 32 x 8 dots."""
import sys
import time

from luma.core.interface.serial import noop
from luma.core.legacy import show_message
from luma.led_matrix.device import max7219


class Counting(max7219):
    steps: int = 0

    def display(self, image: object) -> None:
        self.steps += 1
        super().display(image)


device = Counting(noop(), cascaded=4)
start = time.process_time_ns()
for _ in range(10):
    show_message(device, sys.argv[1], fill="white", scroll_delay=0)
print((time.process_time_ns() - start) // device.steps)
