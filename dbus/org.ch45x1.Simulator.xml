<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- The simulated chips of a panel. Real hardware does not have this interface. Only root and the group `ch45x` may
       call its methods. -->
  <interface name="org.ch45x1.Simulator">
    <!-- Presses a key. The chip stores its code immediately. -->
    <method name="Press">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
    </method>

    <!-- Releases the key. -->
    <method name="Release">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!-- Starts or ends a fault. `fault` is a command of `ch45xctl sim`, such as `power off`. -->
    <method name="Cause">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="fault" type="s" direction="in"/>
    </method>

    <!-- The segments that the chips light at this moment, one byte for each DIG. A blinking DIG is 0 for half of the
         time. -->
    <property name="Lit" type="ay" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The protocol and timing rules that were violated, as detected by the chips. -->
    <property name="Violations" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- The totals of `frames`, `key_reads`, `timeouts`, `watchdog_resets` and `device_calls`, the number of chips that
         are `asleep`, and the first chip's `duty_16ths`. -->
    <property name="Counters" type="a{st}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>

    <!-- When the daemon last used a simulated bus or line, in microseconds of the monotonic clock. -->
    <property name="LastCall" type="t" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>
</node>
