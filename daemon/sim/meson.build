core_sources += files(
  'board.cpp',
  'board_i2c.cpp',
  'board_pins.cpp',
  'chip.cpp',
  'four_wire_port.cpp',
  'module.cpp',
  'net.cpp',
  'part.cpp',
  'record.cpp',
  'two_wire_port.cpp',
)
