#!/usr/bin/python3
"""Lets the user set a temperature with the keys up, down and ok, and prints it. Needs python3-dbus.

On a real panel, run it as root or as a member of the group ch45x.
"""

import sys

import dbus


def main() -> None:
    panel = dbus.SystemBus().get_object("org.ch45x1", "/org/ch45x1/panels/front")
    keypad = dbus.Interface(panel, "org.ch45x1.Keypad")
    options = {"min": 5, "max": 35, "by": 0.5, "unit": "°C", "idle_ms": 30_000}
    try:
        # The call waits for a person, so D-Bus's default timeout of 25 seconds is too short.
        value = keypad.Ask("number", "21.0", options, timeout=3600)
    except dbus.DBusException as error:
        sys.exit(f"The temperature was not changed: {error.get_dbus_message()}")
    print(f"The new temperature is {value}")


if __name__ == "__main__":
    main()
