ch45xctl(1)

# NAME

ch45xctl - show things on a CH45x front panel, and read its keys

# SYNOPSIS

*ch45xctl* [*--panel* _NAME_] [*--user*] [*--json*] [_VERB_ ...]

# DESCRIPTION

*ch45xctl* talks to *ch45xd*(8) over D-Bus. *--panel* is needed only where there
are several, *--user* chooses the session bus, and *--json* prints one JSON
object a line. *ch45xctl* _VERB_ *--help* gives examples.

Durations read like _500ms_, _5s_, _1h30m_ or _4:30_. Values such as _-7_ and _--_
need no *--* before them; write *text --* _"$x"_ for any text at all. Positions count from 0 at the left.

*ask*, *prompt*, *chip*, *sim*, *setup*, *reload* and *doctor --self-test* are for root
and the group *ch45x*. Anyone may use the rest.

# CONTENT

*text* _TEXT_
	Shows text, and scrolls what is too long. *text -* shows each line of
	standard input as it comes.

*set-digit* _POSITION_ _CHARACTER_
	Changes one position to a character such as _7_, _A_ or _8._

*number* _VALUE_ [*--decimals* _N_] [*--zero-pad*] [*--hex*] [*--unit* _TEXT_]
	Shows a number at the right. To fit, it gives up decimals and then its unit.
	*--overflow* scroll|exponent|dashes is for what still does not fit. _nan_ is
	dashes. *number -* shows each line of standard input, and dashes with a
	warning for one that is no number.

*segments* _HEX_... [/ _HEX_...]...
	Shows raw bytes from position 0: bit 0 is segment a, bit 7 the point. Frames
	with _/_ between them play in a loop. *segments -* shows each line of standard
	input.

*clock* [_FORMAT_] [*--zone* _NAME_] [*--locale* _NAME_] [*--tick*] [*--pm-point*] [*--synced*]
	Shows the time, by *strftime*(3), and keeps it going. The default is _%H:%M_
	in the system's zone. *--tick* lights the colon for half of each second, and
	*--pm-point* the last point from noon. *--synced* shows dashes until the
	system's time is synchronised. *--locale* gives the names of days and months
	in an installed locale such as *de\_DE*, or with _system_ in the system's.

*countdown* _DURATION_, *stopwatch* [_FROM_]
	Count down to _0:00_, or up from _0:00_ or from the given duration.

*pause*, *resume*
	Hold and continue the countdown or stopwatch on a layer. *--layer*,
	*--priority* and *--field* choose the layer, and change nothing about it.

*bar* _PERCENT_
	Fills a bar graph, or the columns of a dot matrix. *bar -* shows each line of
	standard input.

*image* _FILE_, *image - --live*
	Shows a PBM picture on a dot matrix, and scrolls a wider one. Several pictures
	in one file play in a loop. With *--live*, each picture of standard input shows
	as it arrives. If they come too fast, the latest wins.

*clear* [*--messages*|*--all*]
	Empties the layer. *--messages* ends your passing and queued messages instead.
	*--all* also empties the base layers and all of yours. For root, both mean
	everyone's. A prompt goes on.

*--align* left|center|right places characters or a small picture. *--step* _DURATION_
is the time for one step of scrolling, or for one frame (by default 100ms).
With *--dwell* _DURATION_, a scroll rests that long at its start and at its end,
and then jumps back.

*--blink* makes this content blink, and
*--blink-at* _0,1_ only these positions of it. *--brightness* _PERCENT_ replaces
the panel's brightness and the night's limit while this content shows.

# LAYERS

The verbs above write the base layer, which has priority 0, unless one of these
is given. The highest layer with content shows, and among equals the last one
written.

*--field* _NAME_
	Writes only these positions. Alone, it writes the field's own base layer.

*--layer* _NAME_
	Writes this layer, which belongs to the user who made it. A new one has
	priority 1. A name that *status* prints for a layer of yours means that
	layer. For root, it can also mean another user's.

*--priority* _N_
	Sets the layer's priority. Alone, it writes the caller's own layer for that
	priority, which *clear --priority* _N_ empties.

*--for* _DURATION_
	Empties the layer after that time. Alone, it makes a passing message above
	all others. The command returns at once.

*--passes* _N_
	Like *--for*, in passes of the scroll or loops of the frames. Text that fits
	lasts as long as a pass would.

*--turn* _DURATION_
	A named or tied layer takes turns with the others of its priority and field
	that have a turn, and shows for this long each time.

*--queue*
	A passing message waits for the earlier ones on its positions that have at
	least its priority, and then has its whole time.

*--wait*
	Returns when the content has ended, or a countdown is at zero. It fails if
	the content is replaced or cleared first.

*--tied*
	With _-_ or *--wait*, the layer goes when the command ends, in whatever way.
	If several have tied it, it goes with the last.

# THE WHOLE PANEL

*status*
	Prints each panel's chips, state, layers and counters. The default verb.

*frame*
	Prints what the eye sees, one byte a position. Blinking and the light do not
	change it.

*led* _NAME_ on|off|blink [*--for* _DURATION_]
	Switches a named LED. The colons are one too, called _colon_, and so is
	each point, like _point3_. After *--for*, the LED returns to its earlier state.

*led* _NAME_ - [*--tied*]
	Takes a state from each line of standard input. With *--tied*, the LED returns
	to its earlier state when the command ends, in whatever way.

*icons* [_LED_=_INTERFACE_...]
	Keeps running, and lights the LEDs with these names on every panel: _lan_ and
	_wifi_ while a wired or a wireless interface has a carrier, _usb_ and _sd_
	while such a disk is present, and _hdmi_ while a monitor is connected. An
	argument like _alarm=wg0_ makes an LED follow that interface, of whatever
	kind. The LEDs go out when it ends. *ch45x-icons.service* runs it, once it is
	enabled.

*brightness* [_PERCENT_|up|down|+_N_|-_N_]
	Sets, changes or prints the brightness. 0 is dark, with keys still working.
	_up_ and _down_ move to the chip's next level, and never to 0.

*blink* _POSITION_...|all|off
	Chooses the positions that blink.

*off*, *on*
	Off is dark until *on*, whatever is written. Keys still work.

*sleep*, *wake*
	Sleep lasts until a key, *wake* or new content.

*watch*
	Draws the panel live, as large as fits; _q_ ends it. On a simulated panel the
	keyboard presses its keys. With no terminal it prints the picture once.
	*NO_COLOR* is obeyed.

# KEYS

*read-key* [_KEY_...] [*--action* _LIST_] [*--timeout* _DURATION_]
	Waits for the next press, or another action, and prints the key's name.
	It fails if a reload or *setup* takes the key away.

*monitor* [_KEY_...] [*--action* _LIST_] [*--timeout* _DURATION_]
	Prints a line for each event, such as _ok press_. The actions are _press_,
	_hold_, _repeat_ and _release_; a list has commas between them. _click_ and
	_double_ come only if the list names them. A click is a tap that ends before
	_hold_, with no second one within *double_ms*; two make a _double_.

*prompt* [*--secret*] [*--length* _N_] [*--timeout* _DURATION_] [*--idle* _DURATION_]
	Collects the keys _0_ to _9_ with an echo until _ok_, and prints them.
	_back_ takes one back, and _cancel_ fails. Nobody else hears keys meanwhile.
	With *--secret* the echo is dashes. *--length* ends it at _N_ digits, and
	*--idle* times out after that long with no key. *--ok* _KEY_, *--back* _KEY_
	and *--cancel* _KEY_ give those jobs to other keys. Only a passing message can
	cover the echo, and only until the next key. *--share* _KEYS_, with commas between
	them, lets everyone go on hearing those keys.

*prompt --loop* ...
	Prints a line for each entry, and keeps the keypad throughout. An entry
	begins with its first digit: the echo and the times start there. One that is
	cancelled or times out is dropped.

*prompt --loop --verify* _COMMAND_ [*--tries* _N_ *--lock-out* _DURATION_]
	Runs _COMMAND_ with *sh -c* for each entry, which it gets as a line on standard
	input. Prints _accepted_ if it exits with 0 within 10 seconds, and otherwise
	_rejected_. After _N_ rejections in a row, it prints _locked_, drops the entries
	that wait, and shows a countdown. Only shared keys work until that ends.

# ASKING FOR A VALUE

*ask* lets the keys edit a value, and prints the result. _up_ and _down_ change it,
faster while they are held, and digit keys type it. _ok_ accepts it, _back_ takes a
digit back, and _cancel_ fails. Nobody else hears keys meanwhile. It fails at once
if the panel cannot show every possible value.

*ask number* _START_ [*--min* _N_] [*--max* _N_] [*--by* _N_] [*--wrap*] [*--unit* _TEXT_]
	By default the number goes from 0 to the largest that the panel can show, in
	steps of 1. It has as many decimals as the start or the step. It goes from one
	limit to the other with *--wrap*, or if there is only one direction key.

*ask time* _HH:MM_, *ask duration* _MM:SS_
	The first _ok_ moves to the second part, and _back_ returns to the first.

*ask choice* _CHOICE_... [*--from* _CHOICE_]
	_up_ gives the next choice. It starts at the first, or at *--from*.

*--accept-after* _DURATION_
	Accepts the value after that long with no key, so no _ok_ key is needed.
	Without such a key, the first pause moves to the second part of a time.

*--live*
	Prints each value as it changes. The last line is the result, or the start
	again after a failure.

*--up* _KEY_, *--down* _KEY_, *--ok* _KEY_, *--back* _KEY_ and *--cancel* _KEY_ give those
jobs to other keys. *--idle*, *--timeout* and *--share* are as for *prompt*, and
*--field* is as for content.

# BRING-UP

*setup* [*--model* _MODEL_] [*--i2c* _BUS_] [*--scl* _LINE_] ... [*--force*]
	Writes a panel file by lighting things and asking what you see. Each wiring
	key of *ch45x.toml*(5) is also a flag, and so is *--rate-hz*. *--panel*
	names the new panel. It says back what it has understood. The answer _undo_
	takes the last one back, and _skip_ passes over a key that the pad lacks.
	Under *ch45xd --simulate* it draws the display, and with *--scrambled* one
	that is wired in no order. Before it saves, it shows everything, and then
	each point, colon and LED alone. Afterwards it offers an idle clock, and
	*ch45x-icons.service* if there are LEDs for *icons*.

*doctor* [*--config* _PATH_]
	Tries the chips. It prints what it has verified, what it could not, the cure
	for each problem, and what a bug report needs. It works with the daemon
	down, and then tries the files at _PATH_.

*doctor --self-test* [*--index* _N_]
	Sends a chip each of its commands, asks what you see, and prints a report.

*chip* [*--index* _N_] _COMMAND_
	Sends a datasheet command; *chip --help* lists them. The first write takes
	the chip out of the panel's hands, and *chip resume* gives it back. Reads
	that would tell of a prompt's keys are refused. Before *chip watchdog on*,
	read the warning about *watchdog* in *ch45x.toml*(5).

*sim* _COMMAND_
	Presses keys and causes faults under *ch45xd --simulate*; *sim --help* lists
	them.

*reload*
	Reads the panel files again. If one is wrong, nothing changes.

# EXIT STATUS

0 done, 1 failed, 2 wrong usage, 124 timed out.

# SEE ALSO

*ch45xd*(8), *ch45x.toml*(5), _/usr/share/doc/ch45x/recipes.md_
