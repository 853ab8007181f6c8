ch45xd(8)

# NAME

ch45xd - daemon for CH451, CH452, CH453 and CH455 front panels

# SYNOPSIS

*ch45xd* [*--config* _PATH_] [*--check*] [*--user*] [*--simulate*] [*--trace* _FILE.vcd_]

# DESCRIPTION

*ch45xd* owns the chips that its panel files name, and offers their digits and
keys on D-Bus as *org.ch45x1*. It normally runs as *ch45xd.service*, which also
starts at the first call while it is enabled.
A broken file or an absent chip does not stop the
daemon or the other panels; *ch45xctl status* says what is wrong.

# OPTIONS

*--config* _PATH_
	Read this panel file, or the _\*.toml_ files of this folder, and not those
	of _/etc/ch45x_.

*--check*
	Check the files, touch no hardware, and exit. It also warns about risky
	settings, such as *watchdog*.

*--diagnose*
	Try the bus and the lines of each chip once, and exit. *ch45xctl doctor*
	runs this while the daemon is down.

*--models*
	List the chips that it knows, each with its wirings, and exit.

*--json*
	With *--diagnose* or *--models*, print one JSON object a line.

*--user*
	Use the session bus.

*--simulate*
	Put simulated chips behind the pins and buses that the files name.
	*ch45xctl sim* works their keys and causes faults.

*--trace* _FILE.vcd_
	Record the GPIO lines that the files name at the start, for PulseView.
	Tracing slows the wire, and the file holds every key that is read.

*--verbose*
	Also log each call, each change, and the faults that mend at once.
	*systemctl service-log-level ch45xd debug* does that while it runs.

*--help*, *--version*
	Print that, and exit.

# SIGNALS

SIGTERM and SIGINT release every key, show each panel's *stop_text*, turn the
chips' watchdogs off, and end the daemon. SIGHUP is *ch45xctl reload*.

# SUSPEND

When *systemd-logind*(8) suspends the system, the panels go dark and their chips
sleep. They show the current content again after the resume.

# FILES

_/etc/ch45x/NAME.toml_
	The panel NAME; see *ch45x.toml*(5).

_/run/ch45x/NAME.json_
	What the panel shows again after a restart. The folder is
	*$RUNTIME_DIRECTORY*, or with *--user* _$XDG_RUNTIME_DIR/ch45x_.

_/var/lib/ch45x/NAME.json_
	What *remember* keeps. The folder is *$STATE_DIRECTORY*, or with *--user*
	_$XDG_STATE_HOME/ch45x_.

_/usr/share/dbus-1/interfaces/org.ch45x1.\*.xml_
	The D-Bus interfaces, with comments.

_/usr/share/doc/ch45x/_
	The manual, and examples.

# EXIT STATUS

0 after a clean stop or a good check, 1 after a failure, 2 for wrong usage.

# SEE ALSO

*ch45xctl*(1), *ch45x.toml*(5), *ch45x-mqtt*(8)
