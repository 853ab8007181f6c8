unit_sources += files(
  'text/duration_test.cpp',
  'text/utf8_test.cpp',
)
