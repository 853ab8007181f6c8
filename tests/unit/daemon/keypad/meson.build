unit_sources += files(
  'dialog_test.cpp',
  'gestures_test.cpp',
  'input/choice_input_test.cpp',
  'input/number_input_test.cpp',
  'input/time_input_test.cpp',
  'key_router_test.cpp',
  'latch_test.cpp',
  'layout_test.cpp',
)
