ch45x-mqtt(8)

# NAME

ch45x-mqtt - bridge from ch45x panels to MQTT and Home Assistant

# SYNOPSIS

*ch45x-mqtt* [*--config* _FILE_] [*--user*] [*--check*]

# DESCRIPTION

*ch45x-mqtt*, called the bridge, makes each panel of *ch45xd*(8) available on an
MQTT broker, under the topic _ch45x/NODE/PANEL/_. It also announces each panel to
Home Assistant. The topics are listed in _/usr/share/doc/ch45x/mqtt.md_.

The bridge normally runs as *ch45x-mqtt.service*, which starts automatically when
you create the configuration file. If you change the file later, run
*systemctl restart ch45x-mqtt*.

# OPTIONS

*--config* _FILE_
	Read this configuration file instead of _/etc/ch45x-mqtt.toml_.

*--user*
	Connect to the daemon on the session bus instead of the system bus.

*--check*
	Check the configuration file, log in to the broker, and exit. The check fails
	if another board uses the same node name, or if the broker rejects the
	bridge's topics or a discovery message. It leaves no retained messages, and
	does not disturb a running bridge. When root checks the default file, the
	file is read with the permissions and the systemd credential of the service.

*--help*, *--version*
	Print the help or the version, and exit.

# CONFIGURATION FILE

The file is in TOML format, and only *broker* is required. A relative path is
relative to the folder that contains the file.

*broker* = "mqtt://_HOST_[:_PORT_]"
	The default port is 1883. With *mqtts://*, the bridge uses TLS, and the
	default port is 8883. The bridge then verifies the broker's certificate, and
	checks that it was issued for _HOST_. Write an IPv6 address in square
	brackets.

*ca_file* = "_PATH_"
	Trust only the certificate authorities in this PEM file. They can be root or
	intermediate authorities. Without this key, the bridge trusts the system's
	authorities, or the ones that *SSL_CERT_FILE* and *SSL_CERT_DIR* specify.

*username* = "_NAME_"
	The user name for the login.

*password_file* = "_PATH_"
	The first line of this file is the password. So that the service can read the
	file, give it the group *ch45x-mqtt* and the mode 640, and keep it outside
	_/home_ and _/root_. Without this key, the bridge uses the systemd credential
	*ch45x-mqtt.password*, if it exists. To create that credential, put the
	password in a file of that name in _/etc/credstore_.

*node* = "_NAME_"
	The name of this board in topics and in Home Assistant. The default is the
	host name. If another bridge on the broker has the same node name, this bridge
	exits.

*discovery_prefix* = "homeassistant"
	The discovery prefix that is set in Home Assistant.

*events* = "ch45x"
	With *"standard"*, keys send Home Assistant's standard button events, such as
	*press_end*, instead of *click* and the other ch45x events.

*pin* = false
	With *true*, each keypad that has digit keys sends complete PINs, and does not
	send key events. This requires *mqtts://*, or a broker on *localhost*.

# EXIT STATUS

*0*
	The bridge was stopped, or the check passed.

*1*
	The configuration file is invalid, another bridge uses the same node name, or
	the check failed.

*2*
	The command line is invalid.

*3*
	D-Bus is not available, or a system error occurred.

# SEE ALSO

*ch45xd*(8), *ch45xctl*(1)
