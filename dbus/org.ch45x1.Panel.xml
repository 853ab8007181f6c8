<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- What belongs to a panel as a whole, on `/org/ch45x1/panels/NAME`. Changes of its properties are
       signalled at most every 20 ms. -->
  <interface name="org.ch45x1.Panel">
    <!-- Checks everything, and then finds or makes the layer and writes it, in one step. `kind` is a verb of
         `ch45xctl`, and `options` are its flags; docs/dbus.md lists both. The kinds `pause` and `resume` only
         hold and continue a layer's timer. `segments` also takes frames, as a string like `01 / 02`. The options
         include `step_ms`, `passes`, `dwell_ms` and `locale`. It replies as the methods of
         `Display` do, or with the option `wait` when the content has ended. -->
    <method name="Show">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="kind" type="s" direction="in"/>
      <arg name="value" type="v" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>

    <!-- Gives the object of a layer, and makes the layer if need be. The highest priority with content
         shows, and among equals the last one written; the base layer has 0. Each write lasts
         `lifetime_ms`, or for ever with 0. A `tied` layer goes when all who tied it have left the bus.
         A named layer belongs to the user who made it. With an empty name the layer is always a new one, needs a
         lifetime or a tie, and goes with its content. -->
    <method name="OpenLayer">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="priority" type="i" direction="in"/>
      <arg name="lifetime_ms" type="u" direction="in"/>
      <arg name="tied" type="b" direction="in"/>
      <arg name="layer" type="o" direction="out"/>
    </method>

    <!-- The same, but a layer keeps the priority that it has. A new one gets 1, or the highest there is
         if it has no name. -->
    <method name="UseLayer">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="lifetime_ms" type="u" direction="in"/>
      <arg name="tied" type="b" direction="in"/>
      <arg name="layer" type="o" direction="out"/>
    </method>

    <!-- From 0 to 100, raised to the chip's next level. 0 is dark, with keys still working. -->
    <method name="SetBrightness">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="percent" type="u" direction="in"/>
    </method>

    <!-- Adds to the brightness, and keeps it within 0 to 100. -->
    <method name="AdjustBrightness">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="percent" type="i" direction="in"/>
    </method>

    <!-- Moves up or down by this many of the chips' own levels. It stops at the brightest, and at the dimmest
         that is lit. -->
    <method name="StepBrightness">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="steps" type="i" direction="in"/>
    </method>

    <!-- `state` is `on`, `off` or `blink`. A panel's colons are also an LED called `colon`, and the point of
         position N is one called `pointN`. -->
    <method name="SetLed">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="state" type="s" direction="in"/>
    </method>

    <!-- The same, with options that end the state: `for_ms` after that long, and `tied` when the caller leaves the
         bus. The LED then returns to the state that it had. -->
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

    <!-- A panel that is off is dark until it is switched on. Keys, content and the brightness stay. -->
    <method name="SetOn">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="on" type="b" direction="in"/>
    </method>

    <!-- Sends the chips to sleep until a key, `Wake` or new content. -->
    <method name="Sleep">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Ends sleep. -->
    <method name="Wake">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Tries the chips now, unless they sleep, and gives what `ch45xctl doctor` prints of them. Each
         finding is `verified`, `unverified` or `problem`, and a sentence. -->
    <method name="Examine">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="findings" type="a(ss)" direction="out"/>
    </method>

    <!-- The file's name without `.toml`. -->
    <property name="Name" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>

    <!-- What the eye sees, one byte a position, whatever the wiring. Blinking and the light do not
         change it. It is current while the panel is dark too, but ticks and scroll steps are not signalled then. -->
    <property name="Frame" type="ay" access="read"/>

    <!-- Whether any colon is lit. -->
    <property name="Colon" type="b" access="read"/>

    <!-- For each colon: the position to its left, and `on`, `off` or `blink`. -->
    <property name="Colons" type="a(us)" access="read"/>

    <!-- The bits of `Frame` that blink, for whatever reason. -->
    <property name="BlinkingSegments" type="ay" access="read"/>

    <!-- Why content that is written cannot be seen, and the cure; otherwise empty. -->
    <property name="HiddenBy" type="s" access="read"/>

    <!-- `ok`, `offline`, or `unconfirmed` where the wiring cannot tell. -->
    <property name="State" type="s" access="read"/>

    <!-- Why the panel is offline, and the cure; otherwise empty. -->
    <property name="Problem" type="s" access="read"/>

    <!-- What is amiss, though the panel works. -->
    <property name="Warnings" type="as" access="read"/>

    <!-- In percent, as it was asked for. -->
    <property name="Brightness" type="u" access="read"/>

    <!-- As `SetOn` left it. -->
    <property name="On" type="b" access="read"/>

    <!-- The brightness as it is now: less at night, that of the content if it has one, and 0 while the panel is
         dark. -->
    <property name="Light" type="u" access="read"/>

    <!-- The `brightness` option of the content that shows, while it applies; otherwise -1. -->
    <property name="ContentBrightness" type="i" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- Each of `off`, `asleep`, `brightness`, `night`, `content`, `untouched` and `suspend` that keeps the
         panel dark. -->
    <property name="DarkBecause" type="as" access="read"/>

    <!-- The positions that `SetBlinking` chose. -->
    <property name="Blinking" type="au" access="read"/>

    <!-- Each LED's present state. A point is listed unless it is `off`. -->
    <property name="Leds" type="a{ss}" access="read"/>

    <!-- Whether the panel sleeps. -->
    <property name="Asleep" type="b" access="read"/>

    <!-- The name, the kind and the text of the highest of `Layers` that can show, other than the echo of a prompt. If there is none, it is the
         `[idle]` content with the name `idle`, or three empty strings. Ticks, scrolling and turns do not change it. -->
    <property name="TopLayer" type="(sss)" access="read"/>

    <!-- For each position, the segments that it has. -->
    <property name="Segments" type="ay" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- For each field: its name, its first position, and how many it has. -->
    <property name="Fields" type="a(suu)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The position to the left of the first colon, or -1. -->
    <property name="ColonAfter" type="i" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The rows of a dot matrix, or the one row of a bar graph; empty for digits. Each dot is a bit of
         `Frame`: position times eight, plus segment. -->
    <property name="Dots" type="aau" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- For each `[[chip]]`: its model and wiring, its state, how many chips it has, and whether they
         acknowledge (`yes`, `no`, or empty where that is not known). -->
    <property name="Chips" type="a(ssus)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The layers with content, from the highest: name, owner's user ID, priority, milliseconds
         left or -1, kind of content, and the start of its text. -->
    <property name="Layers" type="a(suixss)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- For each of `Layers`: its field, or empty for the whole panel; and `showing`, `hidden`, `queued`, or
         `waiting` for its turn. -->
    <property name="LayerPlaces" type="a(ss)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- For each of `Layers`: whether it has a timer that is paused. -->
    <property name="LayersPaused" type="ab" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The kind and the text of the panel file's `[idle]`, and `showing` or `hidden`; or three empty strings. -->
    <property name="Idle" type="(sss)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- `writes` by clients, `frames` on the wire, presses of `keys`, and `faults` met. -->
    <property name="Counters" type="a{st}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>
</node>
