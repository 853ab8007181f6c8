<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- One layer's content. On a panel or a field it is the base layer; `OpenLayer` gives the others.
       Each method replies once the bytes are on the wire, and each but `Clear` ends sleep. If the chip is
       offline, the content is kept for its return and the reply is `org.ch45x1.Error.Offline`. -->
  <interface name="org.ch45x1.Display">
    <!-- Shows text from the left. What is too long scrolls. -->
    <method name="SetText">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="text" type="s" direction="in"/>
    </method>

    <!-- The same, with `align` one of `left`, `center` and `right`. -->
    <method name="SetAlignedText">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="align" type="s" direction="in"/>
    </method>

    <!-- Changes one position to a character such as `7`, `A` or `8.`. The others keep what they show at
         that moment. -->
    <method name="SetDigit">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="position" type="u" direction="in"/>
      <arg name="character" type="s" direction="in"/>
    </method>

    <!-- Shows a number, given as text so that its decimals count as typed. `format` is empty, or any of
         the words `decimals=N`, `zero-pad`, `hex` and `align=WHERE`. -->
    <method name="SetNumber">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="value" type="s" direction="in"/>
      <arg name="format" type="s" direction="in"/>
    </method>

    <!-- One byte a position from the left: bit 0 is segment a, bit 7 the point. The rest go dark. -->
    <method name="SetSegments">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="segments" type="ay" direction="in"/>
    </method>

    <!-- Shows local time, and keeps it going. `format` is that of strftime; empty means `%H:%M`. -->
    <method name="SetClock">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="format" type="s" direction="in"/>
    </method>

    <!-- Fills a bar graph, from 0 to 100. -->
    <method name="SetBar">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="percent" type="d" direction="in"/>
    </method>

    <!-- Shows a PBM file, plain or raw, that is not higher than the dot matrix. Black pixels light. A wider
         picture scrolls, and several pictures play in a loop. -->
    <method name="SetImage">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="pbm" type="ay" direction="in"/>
    </method>

    <!-- Empties the layer, so that the one beneath shows. -->
    <method name="Clear">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
  </interface>
</node>
