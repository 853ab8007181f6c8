core_sources += files(
  'gestures.cpp',
  'key_router.cpp',
  'latch.cpp',
  'layout.cpp',
  'prompt.cpp',
  'readers.cpp',
  'uinput.cpp',
)
