core_sources += files(
  'chip_section.cpp',
  'conflicts.cpp',
  'display_section.cpp',
  'folder.cpp',
  'idle_section.cpp',
  'keys_section.cpp',
  'map_reader.cpp',
  'matrix_section.cpp',
  'night_section.cpp',
  'panel.cpp',
)
