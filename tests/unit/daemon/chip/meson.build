unit_sources += files(
  'commands_test.cpp',
  'datasheet_test.cpp',
)
