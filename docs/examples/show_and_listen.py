#!/usr/bin/python3
"""A counter: the keys up and down change it. Stop it with Ctrl-C. Needs python3-dbus and python3-gi."""

import sys

import dbus
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

STEPS = {"up": 1, "down": -1}


def find_panel(bus: dbus.Bus) -> str:
    """Returns the object path of the first panel."""
    root = bus.get_object("org.ch45x1", "/org/ch45x1")
    objects = root.GetManagedObjects(dbus_interface="org.freedesktop.DBus.ObjectManager")
    paths = [path for path in objects if path.rpartition("/")[0] == "/org/ch45x1/panels"]
    if not paths:
        sys.exit("There is no panel; run `sudo ch45xctl setup`")
    return min(paths)


def main() -> None:
    bus = dbus.SystemBus(mainloop=DBusGMainLoop())
    panel = bus.get_object("org.ch45x1", find_panel(bus))
    count = 0

    def show() -> None:
        # With "tied", the number disappears when this program ends.
        panel.Show("number", count, {"tied": True}, dbus_interface="org.ch45x1.Panel")

    def on_key(name: str, action: str, *_details: int) -> None:
        nonlocal count
        if name in STEPS and action in ("press", "repeat"):
            count += STEPS[name]
            show()

    # Signals wait in a queue while the program is busy, so no key is lost.
    panel.connect_to_signal("Key", on_key, dbus_interface="org.ch45x1.Keypad")
    show()
    GLib.MainLoop().run()


if __name__ == "__main__":
    main()
