<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!-- **This is the older way to show content. New programs should use `Panel.Show`, which can do all of it.** These
       methods remain supported. Each object is one layer: on a panel or a field it is the base layer, and `OpenLayer`
       returns the others. Each method replies when the bytes have been sent to the chip, and each except `Clear` wakes
       a sleeping panel. If the chip is offline, the content is kept until it is back, and the reply is
       `org.ch45x1.Error.Offline`. -->
  <interface name="org.ch45x1.Display">
    <!-- **Older; use `Panel.Show`.** Shows text, aligned left. Text that is too long scrolls. -->
    <method name="SetText">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="text" type="s" direction="in"/>
    </method>

    <!-- **Older; use `Panel.Show`.** Like `SetText`, where `align` is `left`, `center` or `right`. -->
    <method name="SetAlignedText">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="align" type="s" direction="in"/>
    </method>

    <!-- **Older; use `Panel.Show`.** Changes one position to a character such as `7`, `A` or `8.`. The other positions
         keep what they show at that moment. -->
    <method name="SetDigit">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="position" type="u" direction="in"/>
      <arg name="character" type="s" direction="in"/>
    </method>

    <!-- **Older; use `Panel.Show`.** Shows a number. It is given as text, so that its decimals are shown as written.
         `format` is empty, or has any of the words `decimals=N`, `zero-pad`, `hex` and `align=WHERE`. -->
    <method name="SetNumber">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="value" type="s" direction="in"/>
      <arg name="format" type="s" direction="in"/>
    </method>

    <!-- **Older; use `Panel.Show`.** Shows one byte for each position, from the left. Bit 0 is segment a, and bit 7 is
         the decimal point. The remaining positions are dark. -->
    <method name="SetSegments">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="segments" type="ay" direction="in"/>
    </method>

    <!-- **Older; use `Panel.Show`.** Shows the local time, and keeps it up to date. `format` is a strftime format, and
         an empty one means `%H:%M`. -->
    <method name="SetClock">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="format" type="s" direction="in"/>
    </method>

    <!-- **Older; use `Panel.Show`.** Fills a bar graph, from 0 to 100. -->
    <method name="SetBar">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="percent" type="d" direction="in"/>
    </method>

    <!-- **Older; use `Panel.Show`.** Shows a plain or raw PBM file that is not higher than the dot matrix. Black pixels
         are lit. A wider picture scrolls, and several pictures play in a loop. -->
    <method name="SetImage">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="pbm" type="ay" direction="in"/>
    </method>

    <!-- **Older; use `Panel.Show`.** Removes the layer's content, so that the layer below is shown. -->
    <method name="Clear">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
  </interface>
</node>
