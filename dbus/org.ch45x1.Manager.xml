<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- The daemon as a whole, on `/org/ch45x1` beside ObjectManager. -->
  <interface name="org.ch45x1.Manager">
    <!-- Reads the panel files again. If any is wrong, nothing changes, and the error gives file, line
         and key. Content, sleep, grabs and the `chip` mode of unchanged chips are kept.
         For root and the group `ch45x`. -->
    <method name="Reload">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Runs a panel file that is not saved yet, until the caller leaves the bus, tries another, or
         reloads. The panel called `name`, if there is one, lends it its chips meanwhile, unless
         its keypad is grabbed. Each trial has a path of its own.
         For root and the group `ch45x`. -->
    <method name="TryPanel">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="toml" type="s" direction="in"/>
      <arg name="panel" type="o" direction="out"/>
    </method>

    <!-- The board's I2C buses, each with its adapter's name. Those of display connectors are left out.
         For root and the group `ch45x`. -->
    <method name="ListBuses">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="buses" type="a{ss}" direction="out"/>
    </method>

    <!-- The board's GPIO lines, each with its holder, if any. On a Raspberry Pi, that may be the kernel bus
         that has its pin. For root and the group `ch45x`. -->
    <method name="ListLines">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="lines" type="a(ss)" direction="out"/>
    </method>

    <!-- The panels' names. In an object path, each byte of a name other than a letter, a digit or `_`
         is `_` and two hex digits: `front-door` is `/org/ch45x1/panels/front_2ddoor`. -->
    <property name="Panels" type="as" access="read"/>

    <!-- One line for each file that made no panel. -->
    <property name="Problems" type="as" access="read"/>

    <!-- The same, by the name that the panel would have had. -->
    <property name="Broken" type="a{ss}" access="read"/>

    <!-- One line for each file that was passed over, other than back-ups. -->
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
