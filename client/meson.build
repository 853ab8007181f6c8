# The parts that the tests use too.
client = declare_dependency(
  link_with: static_library(
    'client',
    'daemon.cpp', 'key_stream.cpp', 'message.cpp', 'setup/answers.cpp', 'setup/panel_text.cpp', 'setup/survey.cpp',
    dependencies: [common, systemd, json],
  ),
  dependencies: [common, systemd, json],
)

ch45xctl = executable(
  'ch45xctl',
  'command_line.cpp', 'complete.cpp', 'content.cpp', 'control.cpp', 'dialogue.cpp', 'doctor.cpp', 'help.cpp', 'keys.cpp',
  'lines.cpp', 'main.cpp', 'self_test.cpp', 'session.cpp', 'status.cpp', 'verbs.cpp',
  'setup/key_names.cpp', 'setup/setup.cpp', 'setup/wiring.cpp',
  'watch/keyboard.cpp', 'watch/picture.cpp', 'watch/terminal.cpp', 'watch/watch.cpp',
  dependencies: [client, cli11],
  install: true,
)

install_data('completion/ch45xctl.bash', rename: 'ch45xctl',
             install_dir: get_option('datadir') / 'bash-completion/completions')
install_data('completion/ch45xctl.zsh', rename: '_ch45xctl',
             install_dir: get_option('datadir') / 'zsh' / (in_usr ? 'vendor-completions' : 'site-functions'))
