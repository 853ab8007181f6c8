<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- The daemon as a whole, on `/org/ch45x1`. That object also has `org.freedesktop.DBus.ObjectManager`. -->
  <interface name="org.ch45x1.Manager">
    <!-- Reads the panel files again. If any is invalid, nothing changes, and the error names the file, the line and the
         setting. Content, sleep, grabs and the `chip` mode of unchanged chips are kept. Only root and the group `ch45x`
         may call it. -->
    <method name="Reload">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Starts a trial: it runs a panel file that is not saved yet, until the caller disconnects, starts another trial
         or reloads. If a panel called `name` exists, the trial uses its chips, unless its keypad is grabbed. Each trial
         has its own object path. Only root and the group `ch45x` may call it. -->
    <method name="TryPanel">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="toml" type="s" direction="in"/>
      <arg name="panel" type="o" direction="out"/>
    </method>

    <!-- Returns the board's I2C buses, each with its adapter's name. The buses of display connectors are omitted. Only
         root and the group `ch45x` may call it. -->
    <method name="ListBuses">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="buses" type="a{ss}" direction="out"/>
    </method>

    <!-- Returns the board's GPIO lines, each with its current user, if any. On a Raspberry Pi, that user may be the
         kernel bus that owns the pin. Only root and the group `ch45x` may call it. -->
    <method name="ListLines">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="lines" type="a(ss)" direction="out"/>
    </method>

    <!-- The names of the panels. In an object path, each byte of a name that is not a letter, a digit or `_` is written
         as `_` and two hex digits. So `front-door` is `/org/ch45x1/panels/front_2ddoor`. -->
    <property name="Panels" type="as" access="read"/>

    <!-- One error message for each file that could not be loaded. -->
    <property name="Problems" type="as" access="read"/>

    <!-- The same messages, keyed by the name that the panel would have had. -->
    <property name="Broken" type="a{ss}" access="read"/>

    <!-- Warnings about files, such as one that was ignored and is not a backup. -->
    <property name="Notes" type="as" access="read"/>

    <!-- The file or folder that panels are read from. -->
    <property name="ConfigPath" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>

    <!-- The daemon's version. -->
    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
  </interface>
</node>
