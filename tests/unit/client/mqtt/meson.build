unit_sources += files(
  'mqtt_parts_test.cpp',
)
