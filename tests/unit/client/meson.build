unit_sources += files(
  'bring_up/setup/answers_test.cpp',
  'bring_up/setup/display_wiring_test.cpp',
  'icons/icon_rules_test.cpp',
  'watch/picture_test.cpp',
)
subdir('mqtt')
