xml2cpp = find_program('sdbus-c++-xml2cpp', native: true)

interfaces = []
foreach name : ['Manager', 'Display', 'Panel', 'Keypad', 'Chip', 'Simulator']
  interfaces += files('org.ch45x1.@0@.xml'.format(name))
endforeach

adaptor_headers = []
foreach xml : interfaces + files('org.freedesktop.LogControl1.xml')
  adaptor_headers += custom_target(
    input: xml,
    output: '@BASENAME@.hpp',
    command: [find_program('../tools/make-adaptor'), xml2cpp, '@INPUT@', '@OUTPUT@'],
  )
endforeach
adaptors = declare_dependency(sources: adaptor_headers, include_directories: include_directories('.', is_system: true))

install_data(interfaces, install_dir: get_option('datadir') / 'dbus-1/interfaces')
# The bus reads policies only from here and then from /etc, whatever our prefix. Those of /etc must win.
install_data('org.ch45x1.conf', 'ch45x-mqtt.conf', install_dir: '/usr/share/dbus-1/system.d')
install_data('org.ch45x1.service', install_dir: get_option('datadir') / 'dbus-1/system-services')
install_data('ch45x-group-only.conf', install_dir: get_option('datadir') / 'doc/ch45x/examples')
