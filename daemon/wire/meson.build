core_sources += files(
  'bus_pins.cpp',
  'device_errors.cpp',
  'four_wire.cpp',
  'gpio_two_wire.cpp',
  'kernel_drivers.cpp',
  'kernel_two_wire.cpp',
  'linux_hardware.cpp',
  'linux_i2c.cpp',
  'pins.cpp',
  'sda_interrupt.cpp',
  'traced_hardware.cpp',
  'vcd.cpp',
  'wiring.cpp',
)
core_sources += files(gpiod.version().version_compare('>= 2') ? 'gpiod_v2.cpp' : 'gpiod_v1.cpp')
