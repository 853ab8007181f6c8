<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- The simulated chips behind a panel; absent on real hardware. Its methods are for root and the
       group `ch45x`. -->
  <interface name="org.ch45x1.Simulator">
    <!-- Presses a key, which the chip latches at once. -->
    <method name="Press">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
    </method>

    <!-- Releases it. -->
    <method name="Release">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Causes or ends a fault, in the words of `ch45xctl sim`, such as `power off`. -->
    <method name="Cause">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="fault" type="s" direction="in"/>
    </method>

    <!-- What the chips light at this moment, one byte a DIG. A blinking DIG is 0 for half of the time. -->
    <property name="Lit" type="ay" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The rules of protocol and timing that the chips have seen broken. -->
    <property name="Violations" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- `frames`, `key_reads`, `timeouts`, `watchdog_resets` and `device_calls` so far, the chips
         `asleep`, and the first chip's `duty_16ths`. -->
    <property name="Counters" type="a{st}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- When the daemon last used a simulated bus or line, in microseconds of the monotonic clock. -->
    <property name="LastCall" type="t" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>
</node>
