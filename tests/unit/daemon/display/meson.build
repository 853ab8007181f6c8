unit_sources += files(
  '../panel/light_test.cpp',
  'content/clock_test.cpp',
  'content/graphics_test.cpp',
  'content/number_test.cpp',
  'content/text_test.cpp',
  'geometries.cpp',
  'layers/fields_test.cpp',
  'layers/layers_test.cpp',
  'layers/turns_test.cpp',
  'light/dimmer_test.cpp',
  'light/lit_crossings_test.cpp',
  'text/dot_text_test.cpp',
)
