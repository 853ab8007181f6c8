unit_sources += files(
  'key_router_test.cpp',
  'keypad_test.cpp',
)
