unit_sources += files(
  'system/locales_test.cpp',
  'text/duration_test.cpp',
  'text/utf8_test.cpp',
)
