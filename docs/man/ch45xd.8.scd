ch45xd(8)

# NAME

ch45xd - daemon for CH451, CH452, CH453 and CH455 front panels

# SYNOPSIS

*ch45xd* [*--config* _PATH_] [*--name* _NAME_] [*--check*] [*--user*] [*--simulate*] [*--no-uinput*] [*--trace* _FILE.vcd_]

# DESCRIPTION

*ch45xd* controls the chips that its panel files specify, and makes their digits
and keys available on D-Bus as *org.ch45x1*. Each panel file defines one panel,
which is a display and its keys.

The daemon normally runs as *ch45xd.service*. If that service is enabled but not
running, the first D-Bus call starts it. An invalid file or a missing chip does
not stop the daemon or the other panels. *ch45xctl status* reports the problem.

# OPTIONS

*--config* _PATH_
	Read this panel file, or the _\*.toml_ files in this folder, instead of the
	files in _/etc/ch45x_.

*--name* _NAME_
	Set the panel's name, when *--config* specifies a single file. The default is
	the file's name without _.toml_.

*--check*
	Check the panel files without accessing any hardware, and exit. This also
	warns about risky settings, such as *watchdog*.

*--diagnose*
	Test the bus and the lines of each chip once, and exit. *ch45xctl doctor*
	uses this option when the daemon is not running.

*--models*
	List the supported chips and the ways to wire each of them, and exit.

*--json*
	With *--diagnose* or *--models*, print one JSON object per line.

*--user*
	Use the session bus instead of the system bus.

*--simulate*
	Use simulated chips instead of real hardware, on the pins and buses that the
	panel files specify. Use *ch45xctl sim* to press their keys and to cause
	faults. Keys that have an *input* setting still reach the system, unless you
	add *--no-uinput*.

	*ch45xctl simulate* _FILE_ [*--* _COMMAND_...] runs a command together with a
	simulated panel on a private bus. It does not need root, but it needs
	*dbus-daemon*(1). See _/usr/share/doc/ch45x/programming.md_.

*--no-uinput*
	Do not create an input device. Keys that have an *input* setting then do not
	reach the system.

*--trace* _FILE.vcd_
	Record the GPIO lines in a file that PulseView can open. This covers the
	lines that the panel files specify when the daemon starts. Tracing slows down
	communication with the chips. The file contains every key that the daemon
	reads.

*--verbose*
	Also log each call, each change, and faults from which the daemon recovers
	immediately. To enable this logging in a running daemon, use
	*systemctl service-log-level ch45xd debug*.

*--help*, *--version*
	Print the help or the version, and exit.

# SIGNALS

On SIGTERM or SIGINT, the daemon reports every pressed key as released, shows
each panel's *stop_text*, disables the chips' watchdogs, and exits. On SIGHUP, it
reloads the panel files, as it does for *ch45xctl reload*.

# SUSPEND

When *systemd-logind*(8) suspends the system, the panels go dark and their chips
sleep. When the system resumes, the panels show the current content again.

# FILES

_/etc/ch45x/NAME.toml_
	The file that defines the panel NAME; see *ch45x.toml*(5).

_/run/ch45x/NAME.json_
	The state that the panel restores after the daemon restarts. The folder is
	*$RUNTIME_DIRECTORY*. With *--user*, it is _$XDG_RUNTIME_DIR/ch45x_.

_/var/lib/ch45x/NAME.json_
	The state that is saved if *remember* is true. The folder is
	*$STATE_DIRECTORY*. With *--user*, it is _$XDG_STATE_HOME/ch45x_.

_/usr/share/dbus-1/interfaces/org.ch45x1.\*.xml_
	The D-Bus interfaces, with comments.

_/usr/share/doc/ch45x/_
	The manual. Its page _file-formats.md_ describes the two JSON files above.

_/usr/share/doc/ch45x/examples/_
	Example panel files and example programs.

# EXIT STATUS

The status is 0 after a normal stop or a successful check, 1 after a failure, and
2 if the command line is invalid.

# SEE ALSO

*ch45xctl*(1), *ch45x.toml*(5), *ch45x-mqtt*(8)
