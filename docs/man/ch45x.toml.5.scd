ch45x.toml(5)

# NAME

ch45x.toml - panel files of ch45xd

# DESCRIPTION

_/etc/ch45x/front.toml_ makes the panel _front_. *ch45xctl setup* writes such a
file, *ch45xd --check* checks it, and *ch45xctl reload* puts it to use. The
smallest is:

```
[chip]
model = "ch455"
i2c = 1
```

A panel's DIG outputs are numbered across its chips in file order; in a chain,
the chip nearest the host comes first. _[dig, seg]_ names one crossing of the
matrix. A position is a digit as the eye counts it, from 0 at the left.

A line is a name (_"GPIO17"_), a chip and an offset (_"pinctrl-rp1:17"_,
_"gpiochip0:17"_), or a number. _17_ means _"GPIO17"_, and on a Raspberry Pi it
finds that line whatever the kernel calls it. A chip's label outlasts a change
of kernel, and its number may not. Letter case does not matter in values, and
numbers may stand in quotes.

# ABOVE THE FIRST HEADER

*refresh_ms* = 2000
	How often everything is sent again; 0 for never. Without it, a chip that
	loses power unnoticed stays dark.

*remember* = false
	The brightness and *ch45xctl off* outlast a stop and a reboot.

# [chip]

Write *[[chip]]* once for each of several.

*model*
	_ch451_, _ch452_, _ch453_, _ch455_, _ch455g_, _tm1650_, _fd6551_ or _fd655_.
	_aip650_ and _fd650_ are driven as _tm1650_.

*i2c*
	Two wires on a kernel bus: its number, its path or its adapter's name. The
	bus of a monitor's connector is taken only by name.

*scl*, *sda*
	Two wires on GPIO lines.

*din*, *dclk*, *load*, *dout*
	Four wires on GPIO lines. *dout* is needed only for keys.

*interrupt*
	The key interrupt on two wires. It costs a CH453 its DIG15, and a CH455G
	or TM1650 its points.

*addr* = "high"
	A two-wire CH452's ADDR pin, _high_ or _low_.

*chain* = 1
	How many four-wire chips stand in series, up to 64.

*rate_hz*
	The clock of GPIO lines: by default 100000 on two wires, and 250000 on four.
	It is never faster than the chip's datasheet allows.

*keys*
	Whether this chip scans keys. It does by default if it has *interrupt* or
	*dout*. Without them, it is polled if the file has *[keys]* and either names
	a key on it or gives no chip an interrupt.

*current_limit* = true
	The chip's own segment current limiter. Turn it off only on a board with
	resistors. A CH453 or FD655 does without it only at full brightness. The
	daemon cannot control the limiter of a CH455, TM1650 or FD6551, so there this
	key does nothing, and _false_ is refused.

For the CH451 and CH452:

*scan_limit* = 8
	How many DIGs are scanned. Fewer are brighter.

*digit_polarity* = "low"
	_high_ is for some circuits with common-anode digits; see
	_/usr/share/doc/ch45x/circuits.md_.

*blink_speed* = "slow"
	_fast_ doubles the rate of the chip's own blinking.

*decode* = "raw"
	_bcd_ makes the chip decode. It then shows only its own glyphs, and _=_ for
	any other.

*watchdog* = false
	Runs the chip's watchdog, which pulses RST and RST# if the daemon stops
	feeding it. That can clear a latch or sound a buzzer. It is off during sleep,
	during a suspend and after a clean stop.

	*Never wire those pins to the reset pin of this board.* The pulses do not
	stop, so one crash of the daemon resets the board every second, until its
	power is cut.

For the CH452:

*glyph* = 0
	The segments of the custom BCD glyph, up to 0x7f.

*pulsed_interrupt* = false
	Makes the interrupt a short pulse. On GPIO lines it then comes on SDA too,
	so *interrupt* may name the same line as *sda*.

*general_input* = false
	Enables the GPI pin, for *ch45xctl chip read input*. Two wires only.

*general_outputs* = false
	Makes DIG6 and DIG7 outputs, to be named as LEDs at _[6, 0]_ and _[7, 0]_.
	It needs a *scan_limit* of 6 or less.

*version* = 2
	1 for a V1, which numbers segments otherwise. On two wires the chip is
	asked.

For the CH455:

*seven_segment* = false
	Makes SEG7 the interrupt. A CH455G or TM1650 with *interrupt* has this by
	itself.

# [display]

These describe the module the right way up.

*digits* = all, ascending
	The DIG behind each position. An entry may also be a table that places each
	segment: _{ a = [0, 3], b = [1, 3], dp = [7, 3] }_.

*segments* = "abcdefg."
	What SEG0 to SEG7 drive; _-_ for nothing.

*points* = all
	The positions that have a point.

*colon*
	_{ after = 1, at = [1, 7] }_ stands to the right of position 1. *at* may be a
	list of crossings. For several colons, give a list of such tables.

*upside_down* = false
	Turns the whole by half a circle. The points are then at the top, each
	before its digit, so the last position has none.

*invert* = false
	A 0 bit lights the segment.

*brightness* = 100
	In percent, at the start.

*dark_after_ms* = 0
	Dark after this long with no key and no changed content, until there is
	either; 0 for never.

*start_text* = "", *stop_text* = ""
	Shown until the first write, and after the daemon has stopped.

*start_ms* = 0
	Ends *start_text* after this long, so that *[idle]* shows; 0 for never.

*scroll_ms* = 300, or 60 on a dot matrix
	The time for one step of scrolling.

*bar_length* = every segment
	The LEDs of a bar graph, counted from segment a of position 0.

# [display.leds]

_NAME_ = [dig, seg]
	A named LED. A crossing given to an LED or the colon is no longer a digit's.

# [display.fields]

_NAME_ = [0, 1, 2, 3]
	Neighbouring positions, for *ch45xctl --field*. Fields do not overlap. They
	count as the eye does, after *upside_down*; on a dot matrix, as the tiles do.

# [display.glyphs]

_"7"_ = "abcf"
	The segments of one character, with _._ for the point, or their byte. It
	replaces or adds to the font of digits.

# [idle]

What shows wherever no layer has content. *start_text* counts as content.

*clock* = "%H:%M", or *text* = "----"
	As the verbs of *ch45xctl*(1) take them.

*align*, *blink*, *blink_at*, *brightness*, *step_ms*, *dwell_ms*, *field*
	Their flags, like _blink_at = [0, 1]_.

*zone*, *locale*, *tick*, *pm_point*, *synced*
	The flags of a clock, like _tick = true_.

# [night]

For several periods, write each as *[[night]]*. Where they overlap, the darkest
counts.

*from*, *to*
	Local times, like _"22:00"_, _"7:00"_, _"10:30 pm"_ or _07:00:00_. The night
	may span midnight.

*brightness*
	The most that the panel has meanwhile; 0 is dark. It can be left out if
	*turns* is false.

*wake_ms* = 0
	A key lifts this period's limit on the brightness for this long.

*turns* = true
	If false, layers that take turns are hidden meanwhile.

# [matrix]

A tile is eight positions: tile 0 is positions 0 to 7. Each position is a row,
with segment a at its left. Without this section, pictures take the tiles to
stand in one row.

*tiles*
	The rows of tiles, as the eye sees them: _[[0, 1], [2, 3]]_.

*rotation* = 0
	How far the tiles are turned clockwise: 0, 90, 180 or 270. Rows like those of
	*tiles* give each its own.

*mirror* = false
	Each tile has segment a at its right.

*font* = X11's 5x8
	A BDF file, from the panel file's folder. It is read at each reload. It may
	be in Unicode, or in a charset that it names and *iconv*(1) knows.

# [keys]

A panel has a keypad if it has *[keys]*, *interrupt* or *dout*.

*hold_ms* = 800
	When a key that stays down gives _hold_; 0 for never.

*repeat_ms* = 150
	How often it gives _repeat_ after that; 0 for never.

*double_ms* = 300
	The most from a release to the next press of a _double_. A _click_ waits
	this long; with 0 it comes at once, and there is no _double_.

*poll_ms* = 20
	How often keys are read where no interrupt line works.

# [keys.map]

_NAME_ = [dig, seg]
	A key's name. One with no name is called like _d1s4_. The CH455's
	combination of SEG0 and SEG1 counts as SEG 7.

_NAME_ = { at = [dig, seg], input = "KEY_ENTER" }
	The key also arrives through uinput, on the device _ch45x PANEL_.

# SEE ALSO

*ch45xd*(8), *ch45xctl*(1), _/usr/share/doc/ch45x/panel-files.md_
