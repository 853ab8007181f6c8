ch45x.toml(5)

# NAME

ch45x.toml - panel files of ch45xd

# DESCRIPTION

A panel is a display and its keys, driven by one or more chips. The file
_/etc/ch45x/front.toml_ defines the panel _front_. *ch45xctl setup* writes such a
file, *ch45xd --check* checks it, and *ch45xctl reload* applies it. The smallest
panel file is:

```
[chip]
model = "ch455"
i2c = 1
```

Each DIG output of a chip drives one digit, and each SEG output drives one
segment of every digit. A panel's DIGs are numbered consecutively across its
chips, in the order of the file. In a chain, the chip nearest the host comes
first. A crossing is a pair of one DIG and one SEG, written _[dig, seg]_. It
identifies an LED or a key. A position is a digit's place on the display as you
see it, counted from 0 at the left.

You can specify a GPIO line by its name (_"GPIO17"_), by a GPIO chip and an
offset (_"pinctrl-rp1:17"_, _"gpiochip0:17"_), or by a number. _17_ means
_"GPIO17"_. On a Raspberry Pi, the daemon finds that line even if the kernel has
another name for it. A GPIO chip's label stays the same when the kernel changes,
but its number may change.

Values are not case-sensitive, and numbers may be in quotes. In the lists below,
the value after a setting's name is its default. The values under *[idle]* and in
subsections such as *[display.fields]* are examples.

# TOP-LEVEL SETTINGS

Write these settings before the first section header.

*refresh_ms* = 2000
	How often the daemon sends everything to the chips again. 0 disables the
	refresh. Without the refresh, a chip stays dark if it loses power and the
	daemon does not notice.

*remember* = false
	If true, the brightness and the effect of *ch45xctl off* persist when the
	daemon stops or the system reboots.

# [chip]

If the panel has several chips, write a *[[chip]]* section for each.

*model*
	_ch451_, _ch452_, _ch453_, _ch455_, _ch455g_, _tm1650_, _fd6551_ or _fd655_.
	_aip650_ and _fd650_ are also accepted, and are driven as _tm1650_.

*i2c*
	The kernel I2C bus of a two-wire chip. Specify the bus's number, its path or
	its adapter's name. The bus of a monitor's connector is accepted only by its
	adapter's name.

*scl*, *sda*
	The GPIO lines of a two-wire chip that is not on a kernel I2C bus.

*din*, *dclk*, *load*, *dout*
	The GPIO lines of a four-wire chip. *dout* is needed only for keys.

*interrupt*
	The GPIO line for the key interrupt of a two-wire chip. With this setting, a
	CH453 cannot use DIG15 for a digit, and a CH455G or TM1650 cannot show
	decimal points.

*addr* = "high"
	The level of a two-wire CH452's ADDR pin: _high_ or _low_.

*chain* = 1
	The number of four-wire chips that are connected in series, up to 64.

*rate_hz*
	The clock rate on GPIO lines. The default is 100000 on two wires, and 250000
	on four wires. The daemon never exceeds the rate that the chip's datasheet
	allows.

*keys*
	Whether this chip scans keys. By default, a chip scans keys if it has
	*interrupt* or *dout*. A chip that has neither is polled for keys if the file
	has a *[keys]* section and one of two conditions is true: the file names a key
	on this chip, or no chip in the file has an interrupt line.

*current_limit* = true
	Enables the chip's own limiter for the segment current. Disable it only on a
	board that has segment resistors. A CH453 or FD655 can run without the limiter
	only at full brightness. The daemon cannot control the limiter of a CH455,
	TM1650 or FD6551. For those chips, _true_ has no effect and _false_ is
	rejected.

These settings are for the CH451 and CH452:

*scan_limit* = 8
	The number of DIGs that the chip scans. With fewer DIGs, the display is
	brighter.

*digit_polarity* = "low"
	Some circuits with common-anode digits need _high_; see
	_/usr/share/doc/ch45x/circuits.md_.

*blink_speed* = "slow"
	_fast_ doubles the rate of the chip's own blinking.

*decode* = "raw"
	_bcd_ enables the chip's BCD decoder. The chip can then show only its built-in
	glyphs. Any other glyph appears as _=_.

*watchdog* = false
	Enables the chip's watchdog, which pulses RST and RST# if the daemon stops
	feeding it. The pulse can clear a latch or sound a buzzer. The watchdog is
	disabled during sleep, during a system suspend, and after the daemon stops
	normally.

	*Never wire those pins to the reset pin of the board that runs the daemon.*
	The pulses do not stop. After a single crash of the daemon, they reset the
	board every second until you disconnect the power.

These settings are for the CH452:

*glyph* = 0
	The segments of the custom BCD glyph, as a number up to 0x7f.

*pulsed_interrupt* = false
	Makes the interrupt a short pulse. On GPIO lines, the pulse also appears on
	SDA, so *interrupt* may specify the same line as *sda*.

*general_input* = false
	Enables the GPI pin, which *ch45xctl chip read input* reads. This works only
	on two wires.

*general_outputs* = false
	Makes DIG6 and DIG7 general-purpose outputs. To use them, define LEDs at
	_[6, 0]_ and _[7, 0]_. This requires a *scan_limit* of 6 or less.

*version* = 2
	Specify 1 for version 1 of the chip, which numbers its segments differently.
	On two wires, the daemon reads the version from the chip.

This setting is for the CH455:

*seven_segment* = false
	Makes SEG7 the interrupt output. This mode is enabled automatically for a
	CH455G or TM1650 that has *interrupt*.

# [display]

Describe the module as it looks when it is upright, even if you set
*upside_down*.

*digits* = all, ascending
	The DIG that drives each position. An entry may also be a table that gives the
	crossing of each segment: _{ a = [0, 3], b = [1, 3], dp = [7, 3] }_.

*segments* = "abcdefg."
	The segments that SEG0 to SEG7 drive, in that order. Write _-_ for a SEG that
	drives no segment.

*points* = all
	The positions that have a decimal point.

*colon*
	The place and the crossing of a colon. _{ after = 1, at = [1, 7] }_ is a colon
	to the right of position 1. *at* may be a list of crossings. For several
	colons, specify a list of such tables.

*upside_down* = false
	Rotates the whole display by 180 degrees. Each point is then at the top, to
	the left of its digit, so no point follows the last position.

*invert* = false
	If true, a 0 bit lights a segment instead of a 1 bit.

*brightness* = 100
	The initial brightness, in percent.

*dark_after_ms* = 0
	The panel goes dark after this time without a key press or a change of
	content. The next key press or change lights it again. 0 disables this.

*start_text* = "", *stop_text* = ""
	*start_text* is shown until the first write. *stop_text* is shown after the
	daemon has stopped.

*start_ms* = 0
	Removes *start_text* after this time, so that the *[idle]* content is shown.
	0 means no time limit.

*scroll_ms* = 300, or 60 on a dot matrix
	The time for one step of scrolling.

*bar_length* = every segment
	The number of LEDs in a bar graph, counted from segment a of position 0.

# [display.leds]

_NAME_ = [dig, seg]
	Defines a named LED. A crossing that is assigned to an LED or a colon is no
	longer part of a digit.

# [display.fields]

_NAME_ = [0, 1, 2, 3]
	Defines a field, which is a group of adjacent positions that you can select
	with *ch45xctl --field*. Fields must not overlap. Count the positions as you
	see them, after *upside_down* is applied. On a dot matrix, use the positions
	of the tiles, as described under *[matrix]*.

# [display.glyphs]

_"7"_ = "abcf"
	Defines the segments of one character. Specify their letters, with _._ for the
	point, or the segment byte. The definition replaces a character of the
	built-in font for digits, or adds a new character.

# [idle]

Programs write their content to layers, which are stacked on the panel. This
section defines what is shown wherever no layer has content. *start_text* counts
as content.

*clock* = "%H:%M", or *text* = "----"
	A clock format or a text, as accepted by the *clock* and *text* commands of
	*ch45xctl*(1).

*align*, *blink*, *blink_at*, *brightness*, *step_ms*, *dwell_ms*, *field*
	These correspond to the options of both commands. An example is
	_blink_at = [0, 1]_.

*zone*, *locale*, *tick*, *pm_point*, *synced*
	These correspond to the options of the *clock* command. An example is
	_tick = true_.

# [night]

This section limits the brightness during a period of each day. For several
periods, write a *[[night]]* section for each. Where periods overlap, the darkest
one applies.

*from*, *to*
	The start and end of the period, in local time, such as _"22:00"_, _"7:00"_,
	_"10:30 pm"_ or _07:00:00_. The period may span midnight.

*brightness*
	The maximum brightness during the period. With 0, the panel is dark. This
	setting is required unless *turns* is false.

*wake_ms* = 0
	After a key press, this period's brightness limit is suspended for this time.

*turns* = true
	If false, layers that are shown in turn (*ch45xctl --turn*) are hidden during
	the period.

# [matrix]

A dot matrix consists of tiles of 8 x 8 dots. Each tile has eight positions, so
tile 0 has positions 0 to 7. Each position is one row of dots, with segment a at
the left. Without this section, pictures are drawn as if all tiles were in one
row.

*tiles*
	The rows of tiles, arranged as you see them. An example is _[[0, 1], [2, 3]]_.

*rotation* = 0
	The clockwise rotation of the tiles, in degrees: 0, 90, 180 or 270. To give
	each tile its own rotation, write rows of values in the same shape as *tiles*.

*mirror* = false
	If true, segment a is at the right of each tile.

*font* = X11's 5x8
	A BDF font file, relative to the panel file's folder. The daemon reads it at
	each reload. The font may be in Unicode, or in another charset that the font
	declares and that *iconv*(1) supports.

# [keys]

A panel has a keypad if its file contains *[keys]*, *interrupt* or *dout*.

*hold_ms* = 800
	How long a key must stay down to produce a _hold_ event. 0 disables _hold_.

*repeat_ms* = 150
	The interval between the _repeat_ events that follow _hold_. 0 disables
	_repeat_.

*double_ms* = 300
	The longest time between a release and the next press that still produces a
	_double_ event. A _click_ event is delayed by this time. With 0, _click_ is
	reported immediately, and there are no _double_ events.

*poll_ms* = 20
	How often the daemon reads the keys if there is no working interrupt line.

# [keys.map]

_NAME_ = [dig, seg]
	Names the key at this crossing. A key that is not listed has a default name,
	such as _d1s4_ for _[1, 4]_. On a CH455, the two-key combination of SEG0 and
	SEG1 counts as SEG 7.

_NAME_ = { at = [dig, seg], input = "KEY_ENTER" }
	Names the key, and also reports it through uinput, on the input device
	_ch45x PANEL_.

# SEE ALSO

*ch45xd*(8), *ch45xctl*(1), _/usr/share/doc/ch45x/panel-files.md_
