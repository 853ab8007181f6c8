# systemd and udev read these folders under /usr and /usr/local alike.
install_data(
  configure_file(
    input: 'ch45xd.service.in',
    output: 'ch45xd.service',
    configuration: {'bindir': get_option('prefix') / get_option('bindir')},
  ),
  install_dir: 'lib/systemd/system',
)
install_data('sysusers.conf', rename: 'ch45x.conf', install_dir: 'lib/sysusers.d')
install_data('modules.conf', rename: 'ch45x.conf', install_dir: 'lib/modules-load.d')
install_data('60-ch45x.rules', install_dir: 'lib/udev/rules.d')
install_emptydir('/etc/ch45x')
