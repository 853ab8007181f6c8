# The wizard's reasoning, which the tests use too.
survey = declare_dependency(
  link_with: static_library('survey', 'setup/panel_text.cpp', 'setup/survey.cpp', dependencies: common),
  dependencies: common,
)

ch45xctl = executable(
  'ch45xctl',
  'command_line.cpp', 'complete.cpp', 'content.cpp', 'control.cpp', 'daemon.cpp', 'dialogue.cpp', 'doctor.cpp',
  'key_stream.cpp', 'keys.cpp', 'lines.cpp', 'main.cpp', 'message.cpp', 'self_test.cpp', 'session.cpp',
  'status.cpp', 'verbs.cpp',
  'setup/key_names.cpp', 'setup/setup.cpp', 'setup/wiring.cpp',
  'watch/keyboard.cpp', 'watch/picture.cpp', 'watch/terminal.cpp', 'watch/watch.cpp',
  dependencies: [survey, systemd, cli11, json],
  install: true,
)

install_data('completion/ch45xctl.bash', rename: 'ch45xctl',
             install_dir: get_option('datadir') / 'bash-completion/completions')
install_data('completion/ch45xctl.zsh', rename: '_ch45xctl',
             install_dir: get_option('datadir') / 'zsh' / (in_usr ? 'vendor-completions' : 'site-functions'))
