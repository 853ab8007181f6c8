blueprint:
  name: Disarm an alarm with a PIN from a ch45x keypad
  description: >-
    Passes each PIN that is typed to an alarm panel, which checks it. The bridge's file needs pin = true.
    Anyone who can read the panel's topics sees the PINs, and anyone who can write to them can try PINs.
  domain: automation
  homeassistant:
    min_version: 2024.11.0
  input:
    panel:
      name: Panel
      description: The start of the panel's topics, which is ch45x/NODE/PANEL. An example is ch45x/hall/front.
      selector:
        text:
    alarm:
      name: Alarm panel
      description: It must require a code to disarm. Otherwise any PIN disarms it.
      selector:
        entity:
          filter:
            domain: alarm_control_panel

trigger_variables:
  panel: !input panel

triggers:
  - trigger: mqtt
    topic: "{{ panel.strip(' /') }}/pin"

# An empty code would make Home Assistant use the alarm's default code.
conditions:
  - condition: template
    value_template: "{{ trigger.payload.isdigit() }}"

actions:
  - action: alarm_control_panel.alarm_disarm
    target:
      entity_id: !input alarm
    data:
      code: "{{ trigger.payload }}"

mode: queued

# A trace would store the PIN.
trace:
  stored_traces: 0
