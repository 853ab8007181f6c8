xml2cpp = find_program('sdbus-c++-xml2cpp', native: true)

interfaces = []
adaptor_headers = []
foreach name : ['Manager', 'Display', 'Panel', 'Keypad', 'Chip', 'Simulator']
  xml = files('org.ch45x1.@0@.xml'.format(name))
  interfaces += xml
  adaptor_headers += custom_target(
    input: xml,
    output: '@BASENAME@.hpp',
    command: [xml2cpp, '@INPUT@', '--adaptor=@OUTPUT@'],
  )
endforeach
adaptors = declare_dependency(sources: adaptor_headers, include_directories: include_directories('.', is_system: true))

# The bus reads policies only from /usr/share and /etc, and activation files also from /usr/local/share.
in_usr = get_option('prefix') == '/usr'
install_data(interfaces, install_dir: get_option('datadir') / 'dbus-1/interfaces')
install_data('org.ch45x1.conf', install_dir: (in_usr ? get_option('datadir') : '/etc') / 'dbus-1/system.d')
install_data('org.ch45x1.service', install_dir: get_option('datadir') / 'dbus-1/system-services')
install_data('ch45x-group-only.conf', install_dir: get_option('datadir') / 'doc/ch45x/examples')
