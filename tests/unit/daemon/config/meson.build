unit_sources += files(
  'display_section_test.cpp',
  'panel_test.cpp',
)
