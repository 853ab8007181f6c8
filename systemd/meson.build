# systemd and udev read these folders under /usr and /usr/local alike.
foreach unit : ['ch45xd.service', 'ch45x-mqtt.service']
  install_data(
    configure_file(
      input: unit + '.in',
      output: unit,
      configuration: {'bindir': get_option('prefix') / get_option('bindir')},
    ),
    install_dir: 'lib/systemd/system',
  )
endforeach
install_data('ch45x-mqtt.path', install_dir: 'lib/systemd/system')
install_data('sysusers.conf', 'sysusers-mqtt.conf', rename: ['ch45x.conf', 'ch45x-mqtt.conf'], install_dir: 'lib/sysusers.d')
install_data('modules.conf', rename: 'ch45x.conf', install_dir: 'lib/modules-load.d')
install_data('60-ch45x.rules', install_dir: 'lib/udev/rules.d')
install_emptydir('/etc/ch45x')
