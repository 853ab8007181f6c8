client_sources = files(
  'bring_up/console.cpp',
  'bring_up/daemon_program.cpp',
  'bring_up/doctor.cpp',
  'bring_up/run_program.cpp',
  'bring_up/self_test.cpp',
  'bring_up/setup/answers.cpp',
  'bring_up/setup/chip_wiring.cpp',
  'bring_up/setup/display_wiring.cpp',
  'bring_up/setup/final_check.cpp',
  'bring_up/setup/inventory.cpp',
  'bring_up/setup/key_names.cpp',
  'bring_up/setup/panel_file.cpp',
  'bring_up/setup/setup.cpp',
  'bring_up/setup/simulated_module.cpp',
  'bus/blocking_client.cpp',
  'bus/content_age.cpp',
  'bus/daemon_client.cpp',
  'bus/errors.cpp',
  'bus/key_queue.cpp',
  'bus/properties.cpp',
  'cli/command_line.cpp',
  'cli/complete.cpp',
  'cli/help.cpp',
  'cli/line_reader.cpp',
  'cli/picture_reader.cpp',
  'cli/verb_context.cpp',
  'icons/icon_rules.cpp',
  'icons/icons.cpp',
  'icons/links.cpp',
  'icons/system_watch.cpp',
  'testing/child_process.cpp',
  'testing/expect.cpp',
  'testing/sim.cpp',
  'testing/simulate.cpp',
  'testing/simulation.cpp',
  'verbs/ask.cpp',
  'verbs/content.cpp',
  'verbs/content_stream.cpp',
  'verbs/control.cpp',
  'verbs/keys.cpp',
  'verbs/led.cpp',
  'verbs/pipe.cpp',
  'verbs/prompt.cpp',
  'verbs/status.cpp',
  'verbs/table.cpp',
  'verbs/verify_command.cpp',
  'watch/digits.cpp',
  'watch/dots.cpp',
  'watch/keyboard.cpp',
  'watch/picture.cpp',
  'watch/terminal.cpp',
  'watch/watch.cpp',
)

client_dependencies = [common, dependency('libmnl', include_type: 'system')]

client = declare_dependency(
  link_with: static_library('client', client_sources, proxies, dependencies: client_dependencies),
  sources: proxies,
  dependencies: client_dependencies,
)

ch45xctl = executable('ch45xctl', 'main.cpp', dependencies: client, install: true)

if get_option('completions').allowed()
  install_data(
    'completion/ch45xctl.bash',
    rename: 'ch45xctl',
    install_dir: get_option('datadir') / 'bash-completion/completions',
  )
  install_data('completion/ch45xctl.zsh', rename: '_ch45xctl', install_dir: get_option('zsh_completion_dir'))
endif

if build_mqtt
  subdir('mqtt')
  ch45x_mqtt = executable('ch45x-mqtt', 'mqtt/main.cpp', dependencies: mqtt, install: true)
endif
