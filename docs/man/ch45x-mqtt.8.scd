ch45x-mqtt(8)

# NAME

ch45x-mqtt - bridge from ch45x panels to MQTT and Home Assistant

# SYNOPSIS

*ch45x-mqtt* [*--config* _FILE_] [*--user*] [*--check*]

# DESCRIPTION

*ch45x-mqtt* offers each panel of *ch45xd*(8) under _ch45x/NODE/PANEL/_ on an MQTT
broker, and announces it to Home Assistant. The topics are listed in
_/usr/share/doc/ch45x/mqtt.md_.

It normally runs as *ch45x-mqtt.service*, which starts once its file is written.
After a later change, run *systemctl restart ch45x-mqtt*.

# OPTIONS

*--config* _FILE_
	Read this file, and not _/etc/ch45x-mqtt.toml_.

*--user*
	Find the daemon on the session bus.

*--check*
	Check the file, log in to the broker, and exit. It fails if another board has
	the node, or if the broker refuses the bridge's topics or a discovery
	message. It retains nothing, and does not disturb a running bridge. When root
	checks the usual file, it is read with the service's rights and credential.

*--help*, *--version*
	Print the help or the version, and exit.

# THE FILE

It is TOML, and only *broker* is needed. A relative path starts from the
file's folder.

*broker* = "mqtt://_HOST_[:_PORT_]"
	The port is 1883 unless given. With *mqtts://* it is 8883, and TLS checks the
	broker's certificate and that it names _HOST_. An IPv6 address goes in
	square brackets.

*ca_file* = "_PATH_"
	Trust only the authorities in this PEM file. They can be root or intermediate
	authorities. Without this key, the bridge trusts those of the system, or
	those that *SSL_CERT_FILE* and *SSL_CERT_DIR* name.

*username* = "_NAME_"
	The user name for the login.

*password_file* = "_PATH_"
	Its first line is the password. The service can read a file with the group
	*ch45x-mqtt* and the mode 640, outside _/home_ and _/root_. Without this key,
	the password is the systemd credential *ch45x-mqtt.password*, if there is
	one: put it in a file of that name in _/etc/credstore_.

*node* = "_NAME_"
	This board's name in topics and in Home Assistant; by default the host's.
	If another bridge on the broker has the same node, this one exits.

*discovery_prefix* = "homeassistant"
	The discovery prefix that is set in Home Assistant.

*events* = "ch45x"
	With *"standard"*, keys send Home Assistant's standard button events, such as
	*press_end*, in place of *click* and the others.

*pin* = false
	With *true*, each keypad that has digits sends whole PINs, and no keys. It
	needs *mqtts://*, or a broker on *localhost*.

# EXIT STATUS

*0*
	It was stopped, or the check passed.

*1*
	The file is wrong, another bridge has the node, or the check failed.

*2*
	The command line is wrong.

*3*
	There is no D-Bus, or the system failed.

# SEE ALSO

*ch45xd*(8), *ch45xctl*(1)
