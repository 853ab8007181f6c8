gpiod = dependency('libgpiod')
gpiod_back_end = gpiod.version().version_compare('>= 2') ? 'wire/gpiod_v2.cpp' : 'wire/gpiod_v1.cpp'
sdbus = dependency('sdbus-c++', include_type: 'system')

core_dependencies = [
  common, toml, systemd, gpiod,
  cpp.find_library('cctz'),
  cpp.find_library('i2c'),
  dependency('libevdev'),
]

find_program('pcf2bdf')
font = custom_target(
  input: get_option('font'),
  output: 'built_in_font.cpp',
  command: [find_program('../tools/embed-font'), '@INPUT@'],
  capture: true,
)

# Everything that needs no bus, which the tests use too. Each folder has the number of files that are compiled as one.
folders = {
  'chip': [8, [
    'chip/commands.cpp', 'chip/driver.cpp', 'chip/four_wire_link.cpp', 'chip/model.cpp', 'chip/registers.cpp',
    'chip/settings.cpp', 'chip/suspects.cpp', 'chip/two_wire_link.cpp',
  ]],
  'config': [5, [
    'config/chip_section.cpp', 'config/conflicts.cpp', 'config/display_section.cpp', 'config/folder.cpp',
    'config/idle_section.cpp', 'config/keys_section.cpp', 'config/map_reader.cpp', 'config/matrix_section.cpp',
    'config/night_section.cpp', 'config/panel.cpp',
  ]],
  'display': [11, [
    font, 'display/areas.cpp', 'display/bar.cpp', 'display/bdf.cpp', 'display/characters.cpp', 'display/charset.cpp',
    'display/claim.cpp', 'display/clock.cpp', 'display/content.cpp', 'display/decimal.cpp',
    'display/digit_typesetter.cpp', 'display/dimmer.cpp', 'display/dot_font.cpp', 'display/dot_typesetter.cpp',
    'display/drawing.cpp', 'display/face.cpp', 'display/image.cpp', 'display/layers.cpp', 'display/layout.cpp',
    'display/lighting.cpp', 'display/matrix.cpp', 'display/number.cpp', 'display/rounds.cpp',
    'display/segment_font.cpp', 'display/segments.cpp', 'display/text.cpp', 'display/time_format.cpp', 'display/timer.cpp',
    'display/wiring_map.cpp', 'display/write.cpp', 'display/zone.cpp',
  ]],
  'keypad': [7, [
    'keypad/audience.cpp', 'keypad/gestures.cpp', 'keypad/latch.cpp', 'keypad/layout.cpp', 'keypad/prompt.cpp',
    'keypad/readers.cpp', 'keypad/uinput.cpp',
  ]],
  'loop': [5, [
    'loop/clock_watch.cpp', 'loop/log.cpp', 'loop/loop.cpp', 'loop/time_sync.cpp', 'service/callers.cpp',
  ]],
  'panel': [4, [
    'panel/chips.cpp', 'panel/examination.cpp', 'panel/interrupt_judge.cpp', 'panel/keeper.cpp',
    'panel/key_scanner.cpp', 'panel/keys.cpp', 'panel/output.cpp', 'panel/panel.cpp', 'panel/panels.cpp',
    'panel/saved.cpp', 'panel/simulation.cpp', 'panel/state_file.cpp', 'panel/storage.cpp', 'panel/panel_state.cpp', 'panel/waits.cpp',
  ]],
  'sim': [10, [
    'sim/board.cpp', 'sim/board_i2c.cpp', 'sim/board_pins.cpp', 'sim/chip.cpp', 'sim/four_wire_port.cpp',
    'sim/module.cpp', 'sim/net.cpp', 'sim/part.cpp', 'sim/record.cpp', 'sim/two_wire_port.cpp',
  ]],
  'wire': [14, [
    gpiod_back_end, 'wire/bus_pins.cpp', 'wire/device_errors.cpp', 'wire/four_wire.cpp', 'wire/gpio_two_wire.cpp',
    'wire/gpiod.cpp', 'wire/kernel_two_wire.cpp', 'wire/linux_hardware.cpp', 'wire/linux_i2c.cpp',
    'wire/listening_sda.cpp', 'wire/pins.cpp', 'wire/traced_hardware.cpp', 'wire/vcd.cpp', 'wire/wiring.cpp',
  ]],
}
heat = {
  'chip': hot, 'display': hot, 'sim': hot, 'wire': hot,
  'bus': warm, 'keypad': warm, 'keys': warm, 'loop': warm, 'objects': warm, 'panel': warm,
}
parts = []
foreach name, folder : folders
  parts += static_library(name, folder[1], cpp_args: heat.get(name, cold),
                          dependencies: core_dependencies, override_options: ['unity_size=@0@'.format(folder[0])])
endforeach
core = declare_dependency(link_with: parts, include_directories: include_directories('.'), dependencies: core_dependencies)

service = {
  'bus': [
    'service/arguments.cpp', 'service/bus.cpp', 'service/flood_gate.cpp', 'service/log_control_interface.cpp',
    'service/pump.cpp', 'service/reply.cpp',
  ],
  'objects': ['service/methods.cpp', 'service/objects.cpp', 'service/panel_changes.cpp', 'service/panel_rows.cpp'],
  'chips': ['service/chip_interface.cpp', 'service/simulator_interface.cpp'],
  'manager': ['service/display_interface.cpp', 'service/manager_interface.cpp'],
  'keys': ['service/keypad_interface.cpp'],
  'panels': ['service/panel_interface.cpp'],
}
parts = []
foreach name, sources : service
  parts += static_library(name, sources, dependencies: [core, sdbus, adaptors],
                          cpp_args: [heat.get(name, cold), '-DCH45X_SDBUS_MAJOR=' + sdbus.version().split('.')[0]])
endforeach

ch45xd = executable(
  'ch45xd',
  'inspect.cpp', 'main.cpp', 'options.cpp', 'trace.cpp',
  cpp_args: cold,
  link_with: parts,
  dependencies: core,
  install: true,
)
