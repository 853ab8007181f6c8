mqtt_sources = files(
  'bridge.cpp',
  'commands.cpp',
  'connection.cpp',
  'connector.cpp',
  'diagnosis.cpp',
  'discovery.cpp',
  'job.cpp',
  'layer_record.cpp',
  'login.cpp',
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
  install_data('ch45x-mqtt.toml', install_dir: get_option('datadir') / 'doc/ch45x-mqtt/examples')
endif
