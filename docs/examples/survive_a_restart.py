#!/usr/bin/python3
"""Shows "On" for as long as it runs, even if ch45xd is restarted. Needs python3-dbus and python3-gi."""

import sys

import dbus
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib


def main() -> None:
    bus = dbus.SystemBus(mainloop=DBusGMainLoop())

    def on_owner_changed(owner: str) -> None:
        # A new daemon does not have our layer, so write it again. The owner is empty while no daemon runs.
        if not owner:
            return
        try:
            panel = bus.get_object(owner, "/org/ch45x1/panels/front")
            panel.Show("text", "On", {"tied": True}, dbus_interface="org.ch45x1.Panel")
        except dbus.DBusException as error:
            print(error.get_dbus_message(), file=sys.stderr)

    # This calls the function once at the start, and again whenever the daemon starts or stops.
    bus.watch_name_owner("org.ch45x1", on_owner_changed)
    GLib.MainLoop().run()


if __name__ == "__main__":
    main()
