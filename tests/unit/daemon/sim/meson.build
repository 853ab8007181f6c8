unit_sources += files(
  'simulator_test.cpp',
)
