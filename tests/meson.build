gtest = [dependency('gtest', include_type: 'system'), dependency('gmock', include_type: 'system')]

# Real processes on a private bus.
world = declare_dependency(
  link_with: static_library(
    'world',
    'support/mqtt.cpp', 'support/peer.cpp', 'support/process.cpp', 'support/world.cpp',
    cpp_args: [
      '-DCH45X_SOURCE="@0@"'.format(meson.project_source_root()),
      '-DCH45X_BUILD="@0@"'.format(meson.project_build_root()),
    ],
    dependencies: [client, mosquitto],
  ),
  dependencies: client,
)

support = declare_dependency(
  link_whole: static_library('support', 'support/bench_top.cpp', 'support/main.cpp', dependencies: [core, gtest]),
  dependencies: [core, mqtt, world, gtest],
)

suites = {
  'unit': [
    'fuzz/targets.cpp',
    'unit/answers_test.cpp', 'unit/clock_test.cpp', 'unit/combinations_test.cpp', 'unit/dot_text_test.cpp',
    'unit/examination_test.cpp', 'unit/faces.cpp', 'unit/fields_test.cpp', 'unit/picture_test.cpp',
    'unit/audience_test.cpp', 'unit/callers_test.cpp', 'unit/chip_commands_test.cpp', 'unit/config_test.cpp',
    'unit/datasheet_test.cpp', 'unit/driving_test.cpp', 'unit/fault_sweeps_test.cpp', 'unit/faults_test.cpp',
    'unit/fuzz_findings_test.cpp', 'unit/graphics_test.cpp', 'unit/keypad_test.cpp', 'unit/layers_test.cpp',
    'unit/number_test.cpp', 'unit/panels_test.cpp', 'unit/saved_test.cpp', 'unit/simulator_test.cpp',
    'unit/json_test.cpp', 'unit/light_test.cpp', 'unit/mqtt_parts_test.cpp',
    'unit/turns_test.cpp', 'unit/survey_test.cpp', 'unit/text_test.cpp', 'unit/wiring_map_test.cpp',
  ],
  'end-to-end': [
    'end_to_end/access_test.cpp', 'end_to_end/cli_test.cpp', 'end_to_end/content_test.cpp',
    'end_to_end/alone_test.cpp', 'end_to_end/docs_test.cpp', 'end_to_end/keys_test.cpp',
    'end_to_end/lifetime_test.cpp', 'end_to_end/log_test.cpp', 'end_to_end/show_test.cpp',
    'end_to_end/mqtt_lifetime_test.cpp', 'end_to_end/mqtt_login_test.cpp', 'end_to_end/mqtt_test.cpp',
    'end_to_end/flood_test.cpp', 'end_to_end/tools_test.cpp', 'end_to_end/trace_test.cpp',
    'model/model_test.cpp', 'model/reference.cpp',
  ],
}
# The fake kernel replaces C library functions, whose names differ where time_t was once 32 bits.
if cpp.sizeof('long') == 8
  suites += {'back-ends': ['back_ends/back_ends_test.cpp', 'back_ends/fake_devices.cpp', 'back_ends/interpose.cpp']}
endif

foreach name, sources : suites
  program = executable(name, sources, dependencies: support, export_dynamic: name == 'back-ends')
  test(name, program, depends: [ch45xd, ch45xctl, ch45x_mqtt], timeout: 1200)
endforeach

executable('soak', 'soak/soak.cpp', dependencies: world)
executable(
  'bench',
  'bench/bench.cpp', 'bench/bridge.cpp', 'bench/calls.cpp', 'bench/costly.cpp', 'bench/lcdd.cpp', 'bench/load.cpp',
  'bench/processes.cpp', 'bench/rest.cpp', 'bench/samples.cpp', 'bench/scroll.cpp',
  dependencies: [core, world],
)

if get_option('fuzz')
  executable('fuzzer', 'fuzz/fuzzer.cpp', 'fuzz/targets.cpp', dependencies: [core, mqtt], link_args: '-fsanitize=fuzzer')
endif
