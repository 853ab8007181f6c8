<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- What `systemctl service-log-level` and `service-log-target` use, on `/org/freedesktop/LogControl1`.
       Setting a property is for root and the group `ch45x`, and lasts until the daemon stops. -->
  <interface name="org.freedesktop.LogControl1">
    <!-- One of syslog's levels, from `emerg` to `debug`. -->
    <property name="LogLevel" type="s" access="readwrite">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- `journal`, or `console` for standard error. -->
    <property name="LogTarget" type="s" access="readwrite">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- `ch45xd`. -->
    <property name="SyslogIdentifier" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
  </interface>
</node>
