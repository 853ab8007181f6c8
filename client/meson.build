# The parts that the tests use too.
client = declare_dependency(
  link_with: static_library(
    'client',
    'bus/daemon.cpp', 'bus/key_stream.cpp', 'bus/message.cpp',
    'bring_up/setup/answers.cpp', 'bring_up/setup/inventory.cpp',
    'bring_up/setup/panel_text.cpp', 'bring_up/setup/survey.cpp',
    'watch/digits.cpp', 'watch/dots.cpp', 'watch/picture.cpp',
    cpp_args: warm,
    dependencies: [common, systemd],
  ),
  dependencies: [common, systemd],
)

ch45xctl = executable(
  'ch45xctl',
  'main.cpp',
  'cli/command_line.cpp', 'cli/complete.cpp', 'cli/help.cpp', 'cli/lines.cpp', 'cli/session.cpp',
  'verbs/content.cpp', 'verbs/control.cpp', 'verbs/keys.cpp', 'verbs/pipe.cpp', 'verbs/status.cpp', 'verbs/table.cpp',
  'bring_up/daemon_program.cpp', 'bring_up/dialogue.cpp', 'bring_up/doctor.cpp', 'bring_up/self_test.cpp',
  'bring_up/setup/key_names.cpp', 'bring_up/setup/setup.cpp', 'bring_up/setup/simulated_module.cpp',
  'bring_up/setup/wiring.cpp',
  'watch/keyboard.cpp', 'watch/terminal.cpp', 'watch/watch.cpp',
  cpp_args: cold,
  dependencies: client,
  override_options: ['unity_size=8'],
  install: true,
)

# The parts of the bridge that need neither a bus nor a broker, which the tests use too.
mqtt = declare_dependency(
  link_with: static_library(
    'mqtt',
    'mqtt/commands.cpp', 'mqtt/discovery.cpp', 'mqtt/settings.cpp', 'mqtt/topics.cpp',
    cpp_args: warm,
    dependencies: [toml],
  ),
  dependencies: [toml],
)

mosquitto = dependency('libmosquitto')

ch45x_mqtt = executable(
  'ch45x-mqtt',
  'mqtt/main.cpp',
  'mqtt/bridge.cpp', 'mqtt/broker.cpp', 'mqtt/connection.cpp', 'mqtt/failures.cpp', 'mqtt/panel.cpp',
  'mqtt/pin_reader.cpp', 'mqtt/retained.cpp', 'mqtt/trust.cpp', 'mqtt/writer.cpp',
  cpp_args: warm,
  dependencies: [client, mqtt, mosquitto, dependency('openssl', version: '>= 3'), dependency('threads')],
  install: true,
)

install_data('mqtt/ch45x-mqtt.toml', install_dir: get_option('datadir') / 'doc/ch45x-mqtt/examples')
install_data('completion/ch45xctl.bash', rename: 'ch45xctl',
             install_dir: get_option('datadir') / 'bash-completion/completions')
install_data('completion/ch45xctl.zsh', rename: '_ch45xctl',
             install_dir: get_option('datadir') / 'zsh' / (get_option('prefix') == '/usr' ? 'vendor-completions' : 'site-functions'))
