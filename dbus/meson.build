xml2cpp = find_program('sdbus-c++-xml2cpp', native: true)

interfaces = files(
  'org.ch45x1.Chip.xml',
  'org.ch45x1.Display.xml',
  'org.ch45x1.Keypad.xml',
  'org.ch45x1.Manager.xml',
  'org.ch45x1.Panel.xml',
  'org.ch45x1.Simulator.xml',
)

adaptors = []
proxies = []
foreach xml : interfaces + files('org.freedesktop.LogControl1.xml')
  headers = custom_target(
    input: xml,
    output: ['@BASENAME@_adaptor.h', '@BASENAME@_proxy.h'],
    command: [xml2cpp, '@INPUT@', '--adaptor=@OUTPUT0@', '--proxy=@OUTPUT1@'],
  )
  adaptors += headers[0]
  proxies += headers[1]
endforeach

install_data(interfaces, install_dir: get_option('datadir') / 'dbus-1/interfaces')
install_data('org.ch45x1.service', install_dir: get_option('datadir') / 'dbus-1/system-services')

dbus_policy_dir = get_option('prefix') / get_option('dbus_policy_dir')
install_data('org.ch45x1.conf', install_dir: dbus_policy_dir)
if build_mqtt
  install_data('ch45x-mqtt.conf', install_dir: dbus_policy_dir)
endif
if dbus_policy_dir.startswith('/usr/local/')
  warning('The system bus does not read policies under /usr/local.',
          'To run the service, add -Ddbus_policy_dir=/usr/share/dbus-1/system.d.')
endif
