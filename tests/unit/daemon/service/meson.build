unit_sources += files(
  'bus/call_queue_test.cpp',
)
