<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- Direct commands from the datasheets, written as for `ch45xctl chip`. `index` counts a panel's chips from 0,
       including each chip of a chain. Only root and the group `ch45x` may call these methods. -->
  <interface name="org.ch45x1.Chip">
    <!-- Sends a command such as `digit 4 9e` or `shift left`. After the first one, the chip no longer shows the panel's
         content. -->
    <method name="Write">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="index" type="u" direction="in"/>
      <arg name="command" type="s" direction="in"/>
    </method>

    <!-- Reads a value such as `version`, `key` or `digit 4`. A read that would reveal a key pressed during a grab fails
         with `org.ch45x1.Error.Busy`. -->
    <method name="Read">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="index" type="u" direction="in"/>
      <arg name="what" type="s" direction="in"/>
      <arg name="data" type="y" direction="out"/>
    </method>

    <!-- Makes every chip show the panel's content again. -->
    <method name="Resume">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
  </interface>
</node>
