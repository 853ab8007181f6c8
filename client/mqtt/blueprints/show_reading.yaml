blueprint:
  name: Show a reading on a ch45x panel
  description: >-
    Shows a sensor's value, alternating with the clock and other readings. A state that is not a number
    shows dashes. The panel's Text entity and its messages stay above it.
  domain: automation
  homeassistant:
    min_version: 2024.11.0
  input:
    sensor:
      name: Sensor
      selector:
        entity:
          filter:
            domain: [sensor, number, input_number]
    panel:
      name: Panel
      description: The start of the panel's topics, which is ch45x/NODE/PANEL. An example is ch45x/hall/front.
      selector:
        text:
    unit:
      name: Unit
      description: It is shown after the number, if there is room.
      default: "°"
      selector:
        text:
    reading_seconds:
      name: Time for the reading
      default: 5
      selector:
        number:
          min: 1
          max: 60
          unit_of_measurement: s
    clock_seconds:
      name: Time for the clock
      description: With 0, there is no clock.
      default: 10
      selector:
        number:
          min: 0
          max: 60
          unit_of_measurement: s

trigger_variables:
  panel: !input panel

variables:
  sensor: !input sensor
  unit: !input unit
  reading_seconds: !input reading_seconds
  clock_seconds: !input clock_seconds

triggers:
  - trigger: state
    entity_id: !input sensor
    to: null
  # The state is retained, and is sent again when the bridge returns. So this also fires when the automation starts.
  - trigger: mqtt
    topic: "{{ panel.strip(' /') }}/state"

# Priority 0 keeps both layers below the Text entity, which has priority 1. A layer's name has at most 59 bytes.
actions:
  - action: mqtt.publish
    data:
      topic: "{{ panel.strip(' /') }}/show/set"
      payload: >-
        {{ ({'kind': 'clock', 'layer': 'time', 'priority': 0, 'turn_ms': (clock_seconds * 1000) | int}
            if clock_seconds > 0 else {'kind': 'clear', 'layer': 'time'}) | to_json }}
  - action: mqtt.publish
    data:
      topic: "{{ panel.strip(' /') }}/show/set"
      payload: >-
        {{ {'kind': 'number', 'value': states(sensor), 'unit': unit | string, 'layer': sensor[-59:],
            'priority': 0, 'turn_ms': (reading_seconds * 1000) | int} | to_json }}

mode: queued
