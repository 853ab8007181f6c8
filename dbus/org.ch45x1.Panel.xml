<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- The panel as a whole, on `/org/ch45x1/panels/NAME`. Changes of its properties are signalled at most every 20
       ms. -->
  <interface name="org.ch45x1.Panel">
    <!-- The main method for showing content. It validates all arguments, then finds or creates the layer and writes to
         it, in one step. `kind` is a command of `ch45xctl`, and `options` are that command's options; docs/dbus.md
         lists both. It replies when the bytes have been sent to the chip or, with the option `wait`, when the content
         has ended. -->
    <method name="Show">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="kind" type="s" direction="in"/>
      <arg name="value" type="v" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>

    <!-- **Older; use `Show`.** Returns the object of a layer, and creates the layer if necessary. The layer with the
         highest priority that has content is shown. Among equal priorities, the last one written is shown. The base
         layer has priority 0. Each write lasts `lifetime_ms`, or has no end if that is 0. A `tied` layer is removed
         when all clients that tied it have disconnected. A named layer belongs to the user who created it. An empty
         name always creates a new layer, which needs a lifetime or `tied`, and is removed together with its
         content. -->
    <method name="OpenLayer">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="priority" type="i" direction="in"/>
      <arg name="lifetime_ms" type="u" direction="in"/>
      <arg name="tied" type="b" direction="in"/>
      <arg name="layer" type="o" direction="out"/>
    </method>

    <!-- **Older; use `Show`.** Like `OpenLayer`, but an existing layer keeps its priority. A new layer gets priority 1,
         or the highest possible priority if it has no name. -->
    <method name="UseLayer">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="lifetime_ms" type="u" direction="in"/>
      <arg name="tied" type="b" direction="in"/>
      <arg name="layer" type="o" direction="out"/>
    </method>

    <!-- Sets the brightness from 0 to 100, rounded up to the chip's next level. At 0 the display is dark, and the keys
         still work. -->
    <method name="SetBrightness">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="percent" type="u" direction="in"/>
    </method>

    <!-- Adds to the brightness, and limits the result to the range 0 to 100. -->
    <method name="AdjustBrightness">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="percent" type="i" direction="in"/>
    </method>

    <!-- Moves up or down by this many of the chips' own levels. It stops at the brightest level, and at the dimmest
         level that is still lit. -->
    <method name="StepBrightness">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="steps" type="i" direction="in"/>
    </method>

    <!-- Sets an LED to `on`, `off` or `blink`. A panel's colons are an LED called `colon`, and the decimal point of
         position N is an LED called `pointN`. -->
    <method name="SetLed">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="state" type="s" direction="in"/>
    </method>

    <!-- Like `SetLed`, with options that make the state temporary. With `for_ms` it ends after that time, and with
         `tied` it ends when the caller disconnects. The LED then returns to its previous state. -->
    <method name="SetLedWith">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="state" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>

    <!-- Makes these positions blink, and no others. -->
    <method name="SetBlinking">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="positions" type="au" direction="in"/>
    </method>

    <!-- Turns the display on or off. While it is off, the keys work, and the content and the brightness are kept. -->
    <method name="SetOn">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="on" type="b" direction="in"/>
    </method>

    <!-- Puts the chips to sleep until a key is pressed, `Wake` is called or new content is written. -->
    <method name="Sleep">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Wakes the chips from sleep. -->
    <method name="Wake">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Tests the chips now, unless they are asleep, and returns the findings that `ch45xctl doctor` prints. Each
         finding is one of the words `verified`, `unverified` and `problem`, and a sentence. -->
    <method name="Examine">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="findings" type="a(ss)" direction="out"/>
    </method>

    <!-- Checks whether the panel shows `text` now, at any alignment, as `ch45xctl expect` does. If `field` is empty,
         the whole panel or any field with its own content may match. `shown` is the visible text. It is empty if the
         panel is blank, dark or offline, or if a dot matrix shows a picture. -->
    <method name="MatchText">
      <arg name="text" type="s" direction="in"/>
      <arg name="field" type="s" direction="in"/>
      <arg name="matches" type="b" direction="out"/>
      <arg name="shown" type="s" direction="out"/>
    </method>

    <!-- The name of the panel file, without `.toml`. -->
    <property name="Name" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>

    <!-- The segments that are shown, one byte for each position, independent of the wiring. Blinking and brightness do
         not change it. It is up to date while the panel is dark too, but clock ticks and scroll steps are not signalled
         then. -->
    <property name="Frame" type="ay" access="read"/>

    <!-- Whether any colon is lit. -->
    <property name="Colon" type="b" access="read"/>

    <!-- For each colon: the position to its left, and its state, which is `on`, `off` or `blink`. -->
    <property name="Colons" type="a(us)" access="read"/>

    <!-- The bits of `Frame` that blink, for any reason. -->
    <property name="BlinkingSegments" type="ay" access="read"/>

    <!-- Why written content cannot be seen, and how to fix that. Empty if it can be seen. -->
    <property name="HiddenBy" type="s" access="read"/>

    <!-- `ok`, `offline`, or `unconfirmed` if the wiring gives the daemon no way to check the chip. -->
    <property name="State" type="s" access="read"/>

    <!-- Why the panel is offline, and how to fix that. Empty if it is not offline. -->
    <property name="Problem" type="s" access="read"/>

    <!-- Problems that do not stop the panel from working. -->
    <property name="Warnings" type="as" access="read"/>

    <!-- The brightness that was requested, in percent. -->
    <property name="Brightness" type="u" access="read"/>

    <!-- The value that was last given to `SetOn`. -->
    <property name="On" type="b" access="read"/>

    <!-- The actual brightness. It is lower at night, it follows content that has its own brightness, and it is 0 while
         the panel is dark. -->
    <property name="Light" type="u" access="read"/>

    <!-- The `brightness` option of the visible content, while it applies. Otherwise it is -1. -->
    <property name="ContentBrightness" type="i" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The reasons why the panel is dark: any of `off`, `asleep`, `brightness`, `night`, `content`, `untouched` and
         `suspend`. -->
    <property name="DarkBecause" type="as" access="read"/>

    <!-- The positions that were last given to `SetBlinking`. -->
    <property name="Blinking" type="au" access="read"/>

    <!-- The current state of each LED. A decimal point is listed only if it is not `off`. -->
    <property name="Leds" type="a{ss}" access="read"/>

    <!-- Whether the panel is asleep. -->
    <property name="Asleep" type="b" access="read"/>

    <!-- The name, kind and text of the highest of `Layers` that can be shown, ignoring the echo of a prompt. If there
         is none, it is the `[idle]` content with the name `idle`, or three empty strings. Clock ticks, scrolling and
         turns do not change it. -->
    <property name="TopLayer" type="(sss)" access="read"/>

    <!-- For each position, a mask of the segments that exist. -->
    <property name="Segments" type="ay" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- For each field: its name, its first position and its number of positions. -->
    <property name="Fields" type="a(suu)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The position to the left of the first colon, or -1 if there is no colon. -->
    <property name="ColonAfter" type="i" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The rows of a dot matrix, or the single row of a bar graph. Empty for digits. Each dot is the number of a bit
         in `Frame`: the position times eight, plus the segment. -->
    <property name="Dots" type="aau" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- For each `[[chip]]`: its model and wiring, its state, how many chips it has, and whether they
         acknowledge (`yes`, `no`, or empty where that is not known). -->
    <property name="Chips" type="a(ssus)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The layers that have content, highest first. For each: its name, its owner's user ID, its priority, the
         milliseconds left or -1, the kind of content, and the start of its text. -->
    <property name="Layers" type="a(suixss)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- For each of `Layers`: its field (empty for the whole panel), and its state, which is `showing`, `hidden`,
         `queued`, or `waiting` for its turn. -->
    <property name="LayerPlaces" type="a(ss)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- For each of `Layers`: whether it has a paused timer. -->
    <property name="LayersPaused" type="ab" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The kind and text of the panel file's `[idle]` content, and `showing` or `hidden`. Three empty strings if there
         is none. -->
    <property name="Idle" type="(sss)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The numbers of `writes` by clients, `frames` sent to the chips, presses of `keys`, and `faults`. -->
    <property name="Counters" type="a{st}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>
</node>
