<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- The datasheets' commands, in the words of `ch45xctl chip`. `index` counts a panel's chips from 0,
       those of a chain too. For root and the group `ch45x`. -->
  <interface name="org.ch45x1.Chip">
    <!-- Sends a command such as `digit 4 9e` or `shift left`. The first takes the chip out of the
         panel's hands. -->
    <method name="Write">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="index" type="u" direction="in"/>
      <arg name="command" type="s" direction="in"/>
    </method>

    <!-- Reads something such as `version`, `key` or `digit 4`. What would tell of a grabbed key is
         refused with `org.ch45x1.Error.Busy`. -->
    <method name="Read">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="index" type="u" direction="in"/>
      <arg name="what" type="s" direction="in"/>
      <arg name="data" type="y" direction="out"/>
    </method>

    <!-- Gives every chip back to the panel. -->
    <method name="Resume">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
  </interface>
</node>
