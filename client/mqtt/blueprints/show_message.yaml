blueprint:
  name: Show a message on a ch45x panel
  description: Shows a message above everything else when something turns on, such as a doorbell.
  domain: automation
  homeassistant:
    min_version: 2024.11.0
  input:
    source:
      name: Trigger
      description: The message shows when this goes from off to on.
      selector:
        entity:
          filter:
            domain: [binary_sensor, input_boolean, switch]
    panel_message:
      name: Panel
      description: The panel's Message entity.
      selector:
        entity:
          filter:
            integration: mqtt
            domain: notify
    message:
      name: Message
      default: door
      selector:
        text:

triggers:
  - trigger: state
    entity_id: !input source
    from: "off"
    to: "on"

actions:
  - action: notify.send_message
    target:
      entity_id: !input panel_message
    data:
      message: !input message

mode: queued
