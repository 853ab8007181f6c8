core_sources += files(
  'content/bar.cpp',
  'content/clock.cpp',
  'content/content.cpp',
  'content/decimal.cpp',
  'content/drawing.cpp',
  'content/image.cpp',
  'content/number.cpp',
  'content/segments.cpp',
  'content/text.cpp',
  'content/time_format.cpp',
  'content/timer.cpp',
  'content/zone.cpp',
  'geometry.cpp',
  'layers/claim.cpp',
  'layers/compositor.cpp',
  'layers/layers.cpp',
  'layers/turn_scheduler.cpp',
  'layers/write.cpp',
  'layout.cpp',
  'light/dimmer.cpp',
  'light/lit_crossings.cpp',
  'matrix.cpp',
  'text/bdf.cpp',
  'text/characters.cpp',
  'text/charset.cpp',
  'text/digit_typesetter.cpp',
  'text/dot_font.cpp',
  'text/dot_typesetter.cpp',
  'text/segment_font.cpp',
  'wiring_map.cpp',
)

if not get_option('font').endswith('.bdf')
  find_program('pcf2bdf')
endif
core_sources += custom_target(
  input: get_option('font'),
  output: 'built_in_font.cpp',
  command: [find_program('../../tools/embed-font'), '@INPUT@'],
  capture: true,
)
