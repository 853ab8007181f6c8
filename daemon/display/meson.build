core_sources += files(
  'content/bar.cpp',
  'content/clock.cpp',
  'content/content.cpp',
  'content/decimal.cpp',
  'content/drawing.cpp',
  'content/edited_value.cpp',
  'content/image.cpp',
  'content/number.cpp',
  'content/scroll.cpp',
  'content/segments.cpp',
  'content/text.cpp',
  'content/time_format.cpp',
  'content/timer.cpp',
  'content/zone.cpp',
  'geometry.cpp',
  'layers/claim.cpp',
  'layers/compositor.cpp',
  'layers/identity.cpp',
  'layers/layers.cpp',
  'layers/stacking.cpp',
  'layers/turn_scheduler.cpp',
  'layers/visible_text.cpp',
  'layers/write.cpp',
  'layout.cpp',
  'light/dimmer.cpp',
  'light/leds.cpp',
  'light/lit_crossings.cpp',
  'matrix.cpp',
  'text/bdf.cpp',
  'text/bidi.cpp',
  'text/characters.cpp',
  'text/charset.cpp',
  'text/digit_typesetter.cpp',
  'text/dot_font.cpp',
  'text/dot_typesetter.cpp',
  'text/segment_font.cpp',
  'wiring_map.cpp',
)

foreach function, font : {'built_in_bdf': get_option('font'), 'narrow_bdf': get_option('narrow_font')}
  if not font.endswith('.bdf')
    find_program('pcf2bdf')
  endif
  core_sources += custom_target(
    input: font,
    output: function + '.cpp',
    command: [find_program('../../tools/embed-font'), function, '@INPUT@'],
    capture: true,
  )
endforeach
