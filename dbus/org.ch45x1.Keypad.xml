<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- A panel's keys. On a panel that has none, the methods fail with `org.ch45x1.Error.Unsupported`. -->
  <interface name="org.ch45x1.Keypad">
    <!-- A key event. `action` is `press`, `hold`, `repeat` or `release`, and every press is followed by one release.
         The signal is broadcast, except during a grab. -->
    <signal name="Key">
      <arg name="name" type="s"/>
      <arg name="action" type="s"/>
      <arg name="dig" type="u"/>
      <arg name="seg" type="u"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>

    <!-- Like `Key`, for the actions `click` and `double`. Each is sent after the `release` that completes it. -->
    <signal name="Click">
      <arg name="name" type="s"/>
      <arg name="action" type="s"/>
      <arg name="dig" type="u"/>
      <arg name="seg" type="u"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>

    <!-- Waits for the next event that has one of `keys` and one of `actions`. Both are lists with spaces between the
         words. Empty `keys` means any key, and empty `actions` means `press`. A `timeout_ms` of 0 means no timeout. If
         a reload or a trial removes one of the keys, it fails with `org.ch45x1.Error.Cancelled`. Keys that are pressed
         between two calls are missed; the signal `Key` misses none. -->
    <method name="ReadKey">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="keys" type="s" direction="in"/>
      <arg name="actions" type="s" direction="in"/>
      <arg name="timeout_ms" type="u" direction="in"/>
      <arg name="name" type="s" direction="out"/>
      <arg name="action" type="s" direction="out"/>
    </method>

    <!-- Returns the name that a key has in events. `key` may also be a DIG and a SEG, like `d1s4`. -->
    <method name="NameOf">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="key" type="s" direction="in"/>
      <arg name="name" type="s" direction="out"/>
    </method>

    <!-- **Older; use `PromptWith`.** The same as `PromptWith` with the options `secret` and `timeout_ms`. Here a
         `timeout_ms` of 0 means no timeout. -->
    <method name="Prompt">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="secret" type="b" direction="in"/>
      <arg name="timeout_ms" type="u" direction="in"/>
      <arg name="digits" type="s" direction="out"/>
    </method>

    <!-- Grabs the keypad, and collects and shows the keys `0` to `9` until `ok` is pressed. `back` deletes a digit, and
         `cancel` fails with `org.ch45x1.Error.Cancelled`. If the caller already had a grab, it continues afterwards.
         The options are those of `ch45xctl prompt`; docs/dbus.md lists them. With `loop`, the prompt and its grab
         continue after the reply, and the same call returns the next entry. Add `lock_out_ms` to that call to discard
         the waiting entries and ignore the keys for that time. Only root and the group `ch45x` may call it. -->
    <method name="PromptWith">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="digits" type="s" direction="out"/>
    </method>

    <!-- Grabs the keypad, and lets the user edit a value, as `ch45xctl ask` does. `kind` is `number`, `time`,
         `duration` or `choice`. `value` is the starting value as an `s`, or the choices as an `as`. docs/dbus.md lists
         the options. It ends and fails like `PromptWith`. Only root and the group `ch45x` may call it. -->
    <method name="Ask">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="kind" type="s" direction="in"/>
      <arg name="value" type="v" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="answer" type="s" direction="out"/>
    </method>

    <!-- Sent each time that the value changes, and only to the caller of an `Ask` with the option `live`. If the `Ask`
         ends without an answer, a last signal with the starting value is sent before the error. -->
    <signal name="ValueChanged">
      <arg name="value" type="s"/>
    </signal>

    <!-- Sends `Key` and `Click` only to the caller, and nothing to uinput, until the caller calls `Ungrab` or
         disconnects. Only root and the group `ch45x` may call it. -->
    <method name="Grab">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Ends the caller's grab, and its prompt or `Ask`. -->
    <method name="Ungrab">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- The keys that the panel file names, each with its DIG and SEG. -->
    <property name="Keys" type="a(suu)" access="read"/>

    <!-- The DIGs that are scanned for keys. Empty if there is no keypad. -->
    <property name="ScannedDigs" type="au" access="read"/>

    <!-- Whether a trial is using the keypad. During that time `ReadKey`, prompts, `Ask` and `Grab` fail. -->
    <property name="Lent" type="b" access="read"/>
  </interface>
</node>
