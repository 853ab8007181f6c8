ch45xctl(1)

# NAME

ch45xctl - show things on a CH45x front panel, and read its keys

# SYNOPSIS

*ch45xctl* [*--panel* _NAME_] [*--user*] [*--json*] [_COMMAND_ ...]

# DESCRIPTION

*ch45xctl* controls the panels of *ch45xd*(8) over D-Bus. A panel is one display
with its LEDs and keys. A position is one digit of the display, counted from 0 at
the left. A field is a range of positions that has a name in the panel file; see
*ch45x.toml*(5).

*ch45xctl* _COMMAND_ *--help* prints examples for a command. The default command
is *status*.

Write durations in a form such as _500ms_, _5s_, _1h30m_ or _4:30_.

Values such as _-7_ and _--_ are not mistaken for options, so they do not need *--*
before them. To show text that could look like an option, write *text --* _"$x"_,
and put all options before the *--*. A single _-_ still means standard input.

Only root and members of the group *ch45x* may use *ask*, *prompt*, *chip*, *sim*,
*setup*, *reload* and *doctor --self-test*. Every user may use the other commands.

# GLOBAL OPTIONS

*--panel* _NAME_
	Selects the panel. It is required only if there are several panels.

*--user*
	Uses the session bus instead of the system bus.

*--json*
	Prints one JSON object on each line.

# SHOW SOMETHING

*text* _TEXT_
	Shows text, and scrolls it if it is too long. *text -* shows each line of
	standard input as it arrives.

*number* _VALUE_ [*--decimals* _N_] [*--zero-pad*] [*--hex*] [*--unit* _TEXT_]
	Shows a right-aligned number. If it does not fit, decimals are removed first,
	and then the unit. *--overflow* scroll|exponent|dashes selects how to show a
	number that still does not fit. _nan_ is shown as dashes. *number -* shows
	each line of standard input. For a line that is not a number, it shows dashes
	and prints a warning.

*set-digit* _POSITION_ _CHARACTER_
	Changes one position to a character such as _7_, _A_ or _8._

*segments* _HEX_... [/ _HEX_...]...
	Shows raw bytes, starting at position 0. Bit 0 is segment a, and bit 7 is the
	decimal point. Frames that are separated by _/_ play in a loop. *segments -*
	shows each line of standard input.

*clock* [_FORMAT_] [*--zone* _NAME_] [*--locale* _NAME_] [*--tick*] [*--pm-point*] [*--synced*]
	Shows the time, formatted by *strftime*(3). The daemon keeps it up to date.
	The default is _%H:%M_ in the system's time zone. *--tick* lights the colon
	for half of each second. *--pm-point* lights the last decimal point from noon
	to midnight. *--synced* shows dashes until the system's time is synchronised.
	*--locale* selects the language for the names of days and months. Specify an
	installed locale such as *de\_DE*, or _system_ for the system's locale.

*countdown* _DURATION_
	Counts down to _0:00_.

*stopwatch* [_FROM_]
	Counts up from _0:00_, or from the duration _FROM_.

*pause*, *resume*
	Pause and continue the countdown or stopwatch on a layer. Here, *--layer*,
	*--priority* and *--field* only select the layer, and do not change it.

*bar* _PERCENT_
	Fills a bar graph, or the columns of a dot matrix. *bar -* shows each line of
	standard input.

*image* _FILE_, *image - --live*
	Shows a PBM picture on a dot matrix, and scrolls it if it is wider than the
	panel. If the file contains several pictures, they play in a loop. With
	*--live*, each picture from standard input is shown as it arrives. If pictures
	arrive too fast, the older ones are skipped.

*clear* [*--messages*|*--all*]
	Empties the layer. With *--messages*, it removes your passing messages
	instead, including queued ones. With *--all*, it removes those messages, and
	also empties the base layers and all your layers. When root uses these two
	options, they apply to all users. *clear* does not end a prompt.

## Options for appearance

*--align* left|center|right
	Aligns the characters, or a small picture.

*--step* _DURATION_
	Sets the time for one step of scrolling, or for one frame of an animation. The
	default for a frame is 100ms.

*--dwell* _DURATION_
	Makes scrolling content pause for this time at its start and at its end. It
	then jumps back to the start.

*--blink*, *--blink-at* _0,1_
	*--blink* makes all of this content blink. *--blink-at* makes only the listed
	positions of it blink.

*--brightness* _PERCENT_
	Replaces the panel's brightness, and the limit that *[night]* sets in the panel
	file, while this content is shown.

## Options for layers

Content is written to a layer. The panel shows the layer with the highest
priority that has content. If several layers have that priority, it shows the one
that was written last. By default, the commands above write the base layer, which
has priority 0 and is shared by all users.

*--field* _NAME_
	Writes only the positions of this field. Without other layer options, it
	writes the field's own base layer.

*--layer* _NAME_
	Writes the named layer, which belongs to the user who created it. A new layer
	has priority 1. You can also specify the name that *status* prints for any of
	your layers. Root can specify the name of another user's layer too.

*--priority* _N_
	Sets the layer's priority. Without other layer options, it writes your own
	layer for that priority. *clear --priority* _N_ empties that layer.

*--for* _DURATION_
	Empties the layer after this time. Without other layer options, it creates a
	passing message, which is a new, temporary layer above all others. The command
	returns immediately.

*--passes* _N_
	Works like *--for*, but the time is _N_ passes of scrolling content, or _N_
	loops of an animation. Text that fits without scrolling is shown for as long
	as the passes would take.

*--turn* _DURATION_
	Makes a named or tied layer take turns with the other layers that have a
	*--turn*, the same priority and the same field. The layer is shown for this
	time in each turn.

*--queue*
	Makes a passing message wait for earlier messages that share a position with
	it and have the same or a higher priority. The message then gets its full
	time.

*--wait*
	Returns only when the content has ended, or when a countdown has reached zero.
	The command fails if the content is replaced or cleared before that.

*--tied*
	Ties the layer to the command, so that the layer is removed when the command
	ends for any reason. It requires _-_ or *--wait*. If several commands have tied
	the same layer, it is removed when the last of them ends.

# LEDS AND BRIGHTNESS

*led* _NAME_ on|off|blink [*--for* _DURATION_]
	Switches a named LED. The colons together are also an LED, called _colon_.
	Each decimal point is an LED too, with a name such as _point3_. With *--for*,
	the LED returns to its earlier state after that time.

*led* _NAME_ - [*--tied*]
	Reads a state from each line of standard input. With *--tied*, the LED returns
	to its earlier state when the command ends for any reason.

*icons* [_LED_=_INTERFACE_...]
	Keeps running, and controls the LEDs with the following names on every panel.
	_lan_ and _wifi_ are lit while a wired or a wireless interface has a carrier.
	_usb_ and _sd_ are lit while a disk of that kind is present. _hdmi_ is lit while
	a monitor is connected. An argument such as _alarm=wg0_ makes an LED show the
	state of that network interface, which can be of any kind. The LEDs turn off
	when the command ends. If you enable *ch45x-icons.service*, it runs this
	command.

*blink* _POSITION_...|all|off
	Selects the positions that blink.

*brightness* [_PERCENT_|up|down|+_N_|-_N_]
	Sets or changes the brightness. Without an argument, it prints the brightness.
	At 0, the panel is dark, but the keys still work. _up_ and _down_ move to the
	chip's next brightness level, and never to 0.

*off*, *on*
	*off* keeps the panel dark until *on*, even if new content is written. The keys
	still work.

*sleep*, *wake*
	*sleep* makes the panel dark, and puts its chips to sleep. A key press, *wake*
	or new content ends the sleep.

# READ KEYS

*read-key* [_KEY_...] [*--action* _LIST_] [*--timeout* _DURATION_]
	Waits for the next key press, or for an action in _LIST_, and prints the name
	of the key. It fails if a reload or *setup* makes the key unavailable.

*monitor* [_KEY_...] [*--action* _LIST_] [*--timeout* _DURATION_]
	Prints a line for each key event, such as _ok press_. The actions are _press_,
	_hold_, _repeat_ and _release_. Separate the actions in _LIST_ with commas. The
	actions _click_ and _double_ are reported only if _LIST_ includes them. A
	_click_ is a press that ends before _hold_, and is not followed by a second
	one within the panel file's *double_ms*. Two such presses within that time are
	a _double_.

*ask* _KIND_ ...
	Lets a person edit a value with the keys, and prints the result. See
	*Asking for a value* below.

*prompt* [*--secret*] [*--length* _N_] [*--timeout* _DURATION_] [*--idle* _DURATION_]
	Collects the keys _0_ to _9_ until _ok_ is pressed, and prints the digits. The
	panel shows the digits as they are typed, which is called the echo. _back_
	deletes the last digit, and _cancel_ makes the command fail. No other process
	receives the keys during a prompt. Only a passing message can cover the echo,
	and only until the next key press.

	With *--secret*, the echo shows dashes instead of digits. *--length* ends the
	entry after _N_ digits. With *--idle*, the command times out if no key is
	pressed for that time. *--ok* _KEY_, *--back* _KEY_ and *--cancel* _KEY_ assign
	those functions to other keys. *--share* _KEYS_ lets other processes continue
	to receive the keys in this comma-separated list.

*prompt --loop* ...
	Prints a line for each entry, and keeps exclusive use of the keys between
	entries. The echo and the timeouts start at the first digit of each entry. An
	entry that is cancelled or times out is discarded.

*prompt --loop --verify* _COMMAND_ [*--tries* _N_ *--lock-out* _DURATION_]
	Runs _COMMAND_ with *sh -c* for each entry, and passes the entry as one line on
	its standard input. *prompt* prints _accepted_ if _COMMAND_ exits with status 0
	within 10 seconds, and otherwise prints _rejected_. After _N_ rejections in a
	row, it prints _locked_, discards the queued entries, and shows a countdown of
	_DURATION_. Only shared keys work until the countdown ends.

## Asking for a value

During *ask*, the keys _up_ and _down_ change the value, and change it faster while
they are held. Digit keys type the value. _ok_ accepts the value, _back_ deletes the
last digit, and _cancel_ makes the command fail. No other process receives the keys
during *ask*. The command fails immediately if the panel cannot show every possible
value.

*ask number* _START_ [*--min* _N_] [*--max* _N_] [*--by* _N_] [*--wrap*] [*--unit* _TEXT_]
	By default, the range is from 0 to the largest number that the panel can show,
	and the step is 1. The number has as many decimals as _START_ or the step. It
	wraps from one limit to the other with *--wrap*, or if the panel has only one
	of the keys _up_ and _down_.

*ask time* _HH:MM_, *ask duration* _MM:SS_
	The first _ok_ moves to the second part of the value, and _back_ returns to the
	first part.

*ask choice* _CHOICE_... [*--from* _CHOICE_]
	_up_ selects the next choice. The command starts at the first choice, or at the
	one that *--from* specifies.

*--accept-after* _DURATION_
	Accepts the value if no key is pressed for this time, so no _ok_ key is
	needed. If the panel has no _ok_ key, the first such pause moves to the second
	part of a time.

*--live*
	Prints the value each time that it changes. The last line is the result. If
	the command fails, the last line is the starting value.

*--up* _KEY_, *--down* _KEY_, *--ok* _KEY_, *--back* _KEY_ and *--cancel* _KEY_ assign
those functions to other keys. *--idle*, *--timeout* and *--share* work as for
*prompt*. *--field* shows the value in that field only.

# INSPECT A PANEL

*status*
	Prints the chips, state, layers and counters of each panel.

*frame*
	Prints the segments that the panel shows, as one byte for each position.
	Blinking, brightness and darkness do not affect the output.

*watch*
	Draws the panel in the terminal, as large as fits, and keeps the drawing up to
	date. Press _q_ to quit. On a simulated panel, the keyboard presses the panel's
	keys. Without a terminal, *watch* prints the drawing once. It respects the
	variable *NO_COLOR*.

# TEST WITHOUT HARDWARE

_/usr/share/doc/ch45x/programming.md_ explains how to test a program with these
commands.

*simulate* _FILE_ [*--* _COMMAND_...]
	Runs _COMMAND_ with a simulated panel called _front_, which the panel file
	_FILE_ describes. _FILE_ can also be a folder of panel files, and those panels
	keep their own names. Without _COMMAND_, it runs *watch*.

	The panel is on a private bus, which replaces both the system bus and the
	session bus for _COMMAND_. This requires *dbus-daemon*(1), but not root. Keys
	are never sent to uinput. If *ch45xd* is killed, *simulate* restarts it, as
	systemd would.

	When _COMMAND_ ends, *simulate* stops the processes that _COMMAND_ left running,
	and removes its own files. It then exits with the status of _COMMAND_; see
	*EXIT STATUS*.

*expect* _TEXT_ [*--timeout* _DURATION_] [*--field* _NAME_]
	Waits until the panel, or one of its fields, shows _TEXT_ at any alignment.
	With *--field*, only that field is checked. Scrolling text counts as if all of
	it were shown. A dark or offline panel counts as showing nothing. If the
	timeout expires, *expect* prints what is shown, and exits with status 124. The
	default timeout is 2s.

*sim* _COMMAND_
	Presses keys and causes faults on a simulated panel, under *simulate* or
	*ch45xd --simulate*. For example, *sim tap* _KEY_... presses and releases
	several keys, one after another. *sim --help* lists all its commands.

# SET UP AND TROUBLESHOOT

*setup* [*--model* _MODEL_] [*--i2c* _BUS_] [*--scl* _LINE_] ... [*--force*]
	Writes a panel file. To find the wiring, it lights parts of the display and
	asks what you see. Each wiring key of *ch45x.toml*(5) is also an option, and so
	is *--rate-hz*. *--panel* sets the name of the new panel.

	*setup* repeats what it has understood from your answers. Answer _undo_ to
	withdraw your last answer, or _skip_ if it asks for a key that your keypad does
	not have. Before it saves the file, it lights everything, and then each decimal
	point, colon and LED separately. Afterwards, it offers to add a clock that is
	shown while the panel is idle. If the panel has LEDs for *icons*, it also offers
	to enable *ch45x-icons.service*.

	Under *ch45xd --simulate*, *setup* draws the display in the terminal. With
	*--scrambled*, it draws a display whose wiring is in a mixed-up order.

*doctor* [*--config* _PATH_]
	Tests the chips. It prints what it has verified, what it could not verify, how
	to fix each problem, and the details that a bug report needs. It also works
	while the daemon is not running, and then tests the panel files at _PATH_.

*doctor --self-test* [*--index* _N_]
	Sends a chip each of its commands, asks what you see, and prints a report.

*reload*
	Makes the daemon read the panel files again. If any file is invalid, nothing
	changes.

*chip* [*--index* _N_] _COMMAND_
	Sends a command from the chip's datasheet. *chip --help* lists these commands.
	After the first write, the panel no longer controls the chip, until you run
	*chip resume*. Reads that would reveal the keys of a prompt are rejected.
	Before you run *chip watchdog on*, read the warning about *watchdog* in
	*ch45x.toml*(5).

# EXIT STATUS

*0*
	The command succeeded.

*1*
	The command failed.

*2*
	The command line is invalid.

*124*
	The command timed out.

*simulate* exits with the status of its _COMMAND_. If a signal ended _COMMAND_, the
status is 128 plus the number of the signal. The status is 127 if _COMMAND_ was not
found, and 126 if it is not executable.

# SEE ALSO

*ch45xd*(8), *ch45x.toml*(5), _/usr/share/doc/ch45x/recipes.md_
