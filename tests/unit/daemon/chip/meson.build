unit_sources += files(
  'brightness_steps_test.cpp',
  'commands_test.cpp',
  'datasheet_test.cpp',
)
