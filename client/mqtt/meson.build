mqtt_sources = files(
  'announcer.cpp',
  'board_id.cpp',
  'bridge.cpp',
  'broker_client.cpp',
  'check.cpp',
  'commands.cpp',
  'connection.cpp',
  'connector.cpp',
  'device.cpp',
  'diagnosis.cpp',
  'discovery.cpp',
  'entity_id.cpp',
  'job.cpp',
  'key_events.cpp',
  'layer_record.cpp',
  'login.cpp',
  'node_probe.cpp',
  'panel.cpp',
  'pin_reader.cpp',
  'retained.cpp',
  'settings.cpp',
  'tls_context.cpp',
  'topics.cpp',
  'writer.cpp',
)

mqtt_dependencies = [client, mosquitto, openssl, dependency('threads')]

mqtt = declare_dependency(
  link_with: static_library('mqtt', mqtt_sources, dependencies: mqtt_dependencies),
  dependencies: mqtt_dependencies,
)

if get_option('docs').allowed()
  mqtt_examples_dir = get_option('datadir') / 'doc/ch45x-mqtt/examples'
  install_data('ch45x-mqtt.toml', install_dir: mqtt_examples_dir)
  install_subdir('blueprints', install_dir: mqtt_examples_dir)
endif
