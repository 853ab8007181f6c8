<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- A panel's keys. On a panel without any, the methods fail with `org.ch45x1.Error.Unsupported`. -->
  <interface name="org.ch45x1.Keypad">
    <!-- `action` is `press`, `hold`, `repeat` or `release`; every press has one release. It is a
         broadcast, except during a grab. -->
    <signal name="Key">
      <arg name="name" type="s"/>
      <arg name="action" type="s"/>
      <arg name="dig" type="u"/>
      <arg name="seg" type="u"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>

    <!-- Like `Key`, for the actions `click` and `double`. Each follows the `release` that ends it. -->
    <signal name="Click">
      <arg name="name" type="s"/>
      <arg name="action" type="s"/>
      <arg name="dig" type="u"/>
      <arg name="seg" type="u"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>

    <!-- Waits for the next event of one of `keys` with one of `actions`, both lists of words. Empty
         means any key, and `press`. With a `timeout_ms` of 0 it waits for ever. A reload or a trial that
         takes one of the keys away gives `org.ch45x1.Error.Cancelled`. -->
    <method name="ReadKey">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="keys" type="s" direction="in"/>
      <arg name="actions" type="s" direction="in"/>
      <arg name="timeout_ms" type="u" direction="in"/>
      <arg name="name" type="s" direction="out"/>
      <arg name="action" type="s" direction="out"/>
    </method>

    <!-- Gives the name that a key has in events. `key` may also be one like `d1s4`. -->
    <method name="NameOf">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="key" type="s" direction="in"/>
      <arg name="name" type="s" direction="out"/>
    </method>

    <!-- Grabs the keypad, and collects the keys `0` to `9` with an echo until `ok`. `back` takes one
         back, and `cancel` gives `org.ch45x1.Error.Cancelled`. With `secret` the echo is dashes.
         A grab that the caller had before goes on afterwards.
         For root and the group `ch45x`. -->
    <method name="Prompt">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="secret" type="b" direction="in"/>
      <arg name="timeout_ms" type="u" direction="in"/>
      <arg name="digits" type="s" direction="out"/>
    </method>

    <!-- The same, with the flags of `ch45xctl prompt` as options; docs/dbus.md lists them. With `loop`, the
         prompt and its grab go on after the reply, and the same call again gives the next entry. Add
         `lock_out_ms` to that call to drop the waiting entries and ignore the keys for that long. -->
    <method name="PromptWith">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="digits" type="s" direction="out"/>
    </method>

    <!-- Grabs the keypad, and lets its keys edit a value, as `ch45xctl ask` does. `kind` is `number`, `time`,
         `duration` or `choice`. `value` is the start as an `s`, or the choices as an `as`. docs/dbus.md lists the
         options. It ends and fails as `Prompt` does. For root and the group `ch45x`. -->
    <method name="Ask">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="kind" type="s" direction="in"/>
      <arg name="value" type="v" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="answer" type="s" direction="out"/>
    </method>

    <!-- Goes only to the caller of an `Ask` with the option `live`, each time that the value changes. If the `Ask`
         ends without an answer, a last signal before its error has the start again. -->
    <signal name="ValueChanged">
      <arg name="value" type="s"/>
    </signal>

    <!-- Sends `Key` and `Click` to the caller alone, and nothing to uinput, until `Ungrab` or until the caller
         leaves the bus. For root and the group `ch45x`. -->
    <method name="Grab">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Ends the caller's grab, and its prompt or `Ask`. -->
    <method name="Ungrab">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- The keys that the panel file names, with DIG and SEG. -->
    <property name="Keys" type="a(suu)" access="read"/>

    <!-- The DIGs that are scanned for keys; empty if there is no keypad. -->
    <property name="ScannedDigs" type="au" access="read"/>

    <!-- Whether a trial has the keypad. `ReadKey`, prompts, `Ask` and `Grab` are refused meanwhile. -->
    <property name="Lent" type="b" access="read"/>
  </interface>
</node>
