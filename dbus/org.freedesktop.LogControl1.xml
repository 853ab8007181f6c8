<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- The interface that `systemctl service-log-level` and `service-log-target` use, on `/org/freedesktop/LogControl1`.
       Only root and the group `ch45x` may set a property, and the value lasts until the daemon stops. -->
  <interface name="org.freedesktop.LogControl1">
    <!-- One of syslog's levels, from `emerg` to `debug`. -->
    <property name="LogLevel" type="s" access="readwrite">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- `journal`, or `console` for standard error. -->
    <property name="LogTarget" type="s" access="readwrite">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- Always `ch45xd`. -->
    <property name="SyslogIdentifier" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
  </interface>
</node>
