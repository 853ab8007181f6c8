if not build_mqtt
  error('The tests need the MQTT bridge. Use -Dmqtt=enabled, or -Dtests=false.')
endif

gtest = [
  dependency('gtest', main: true, include_type: 'system'),
  dependency('gmock', include_type: 'system'),
]

support = declare_dependency(
  link_with: static_library(
    'support',
    'support/bus_message.cpp',
    'support/mqtt.cpp',
    'support/paths.cpp',
    'support/peer.cpp',
    'support/process.cpp',
    'support/sandbox.cpp',
    'support/simulated_panel.cpp',
    cpp_args: [
      '-DCH45X_SOURCE="@0@"'.format(meson.project_source_root()),
      '-DCH45X_BUILD="@0@"'.format(meson.project_build_root()),
    ],
    dependencies: [core, mqtt, gtest],
  ),
  dependencies: [core, mqtt, gtest],
)

unit_sources = files('fuzz/corpus_test.cpp', 'fuzz/targets.cpp')
subdir('unit/daemon/chip')
subdir('unit/daemon/config')
subdir('unit/daemon/display')
subdir('unit/daemon/keypad')
subdir('unit/daemon/panel')
subdir('unit/daemon/service')
subdir('unit/daemon/sim')
subdir('unit/client')
subdir('unit/common')
test('unit', executable('unit-tests', unit_sources, dependencies: support), timeout: 1200)

add_languages('c', native: false)
examples = []
foreach name : ['ask_for_a_value', 'show_and_listen', 'survive_a_restart']
  examples += executable(name, '../docs/examples' / name + '.c', dependencies: dependency('libsystemd'))
endforeach

end_to_end = executable(
  'end-to-end',
  'end_to_end/access_test.cpp',
  'end_to_end/ask_test.cpp',
  'end_to_end/call_size_test.cpp',
  'end_to_end/cli_test.cpp',
  'end_to_end/content_test.cpp',
  'end_to_end/docs_test.cpp',
  'end_to_end/door_test.cpp',
  'end_to_end/examples_test.cpp',
  'end_to_end/expect_test.cpp',
  'end_to_end/flood_test.cpp',
  'end_to_end/icons_test.cpp',
  'end_to_end/keys_test.cpp',
  'end_to_end/led_test.cpp',
  'end_to_end/lifetime_test.cpp',
  'end_to_end/log_test.cpp',
  'end_to_end/motion_test.cpp',
  'end_to_end/mqtt_broker_test.cpp',
  'end_to_end/mqtt_discovery_test.cpp',
  'end_to_end/mqtt_lifetime_test.cpp',
  'end_to_end/mqtt_login_test.cpp',
  'end_to_end/mqtt_templates_test.cpp',
  'end_to_end/mqtt_test.cpp',
  'end_to_end/recipes_test.cpp',
  'end_to_end/saved_pictures_test.cpp',
  'end_to_end/show_test.cpp',
  'end_to_end/simulate_test.cpp',
  'end_to_end/stream_test.cpp',
  'end_to_end/suspend_test.cpp',
  'end_to_end/tools_test.cpp',
  'end_to_end/trace_test.cpp',
  'end_to_end/unattended_test.cpp',
  'model/layer_reference.cpp',
  'model/layer_visibility.cpp',
  'model/light_reference.cpp',
  'model/model_test.cpp',
  'model/reference.cpp',
  'model/timed_model_test.cpp',
  'model/turn_reference.cpp',
  dependencies: support,
)
test('end-to-end', end_to_end, depends: [ch45xd, ch45xctl, ch45x_mqtt, examples], timeout: 1200)

# The fake kernel replaces C library functions, which have other names on 32-bit systems.
if cpp.sizeof('long') == 8
  back_ends = executable(
    'back-ends',
    'back_ends/back_ends_test.cpp',
    'back_ends/fake_devices.cpp',
    'back_ends/interpose.cpp',
    dependencies: support,
    export_dynamic: true,
  )
  test('back-ends', back_ends, depends: [ch45xd, ch45xctl], timeout: 1200)
endif

executable('soak', 'soak/soak.cpp', dependencies: support)

executable(
  'bench',
  'bench/animation.cpp',
  'bench/bench.cpp',
  'bench/bridge.cpp',
  'bench/calls.cpp',
  'bench/idle.cpp',
  'bench/large_calls.cpp',
  'bench/live.cpp',
  'bench/processes.cpp',
  'bench/samples.cpp',
  dependencies: support,
)

if get_option('fuzz')
  executable(
    'fuzzer',
    'fuzz/fuzzer.cpp',
    'fuzz/targets.cpp',
    dependencies: [core, mqtt],
    link_args: '-fsanitize=fuzzer',
  )
endif
