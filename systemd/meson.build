units = ['ch45xd.service', 'ch45x-icons.service']
if build_mqtt
  units += ['ch45x-mqtt.service', 'ch45x-mqtt.path']
  install_data('sysusers-mqtt.conf', rename: 'ch45x-mqtt.conf', install_dir: get_option('sysusers_dir'))
endif

foreach unit : units
  configure_file(
    input: unit + '.in',
    output: unit,
    configuration: {'bindir': get_option('prefix') / get_option('bindir'), 'sysconfdir': sysconfdir},
    install_dir: get_option('systemd_unit_dir'),
  )
endforeach

install_data('80-ch45x.preset', install_dir: get_option('systemd_preset_dir'))
install_data('sysusers.conf', rename: 'ch45x.conf', install_dir: get_option('sysusers_dir'))
install_data('modules.conf', rename: 'ch45x.conf', install_dir: get_option('modules_load_dir'))
install_data('60-ch45x.rules', install_dir: get_option('udev_rules_dir'))
