unit_sources += files(
  'gestures_test.cpp',
  'key_router_test.cpp',
  'latch_test.cpp',
  'layout_test.cpp',
)
