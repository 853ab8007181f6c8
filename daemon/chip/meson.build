core_sources += files(
  'brightness_steps.cpp',
  'commands.cpp',
  'driver.cpp',
  'four_wire_link.cpp',
  'model.cpp',
  'registers.cpp',
  'settings.cpp',
  'troubleshooting.cpp',
  'two_wire_link.cpp',
)
