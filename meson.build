project(
  'ch45x',
  'cpp',
  version: '0.3.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'warning_level=2', 'buildtype=debugoptimized', 'sysconfdir=/etc'],
)

cpp = meson.get_compiler('cpp')
project_root = include_directories('.')
sysconfdir = get_option('prefix') / get_option('sysconfdir')

sdbus = dependency('sdbus-c++', version: '>= 1.2', include_type: 'system')
mosquitto = dependency('libmosquitto', required: get_option('mqtt'))
openssl = dependency('openssl', version: '>= 3', required: get_option('mqtt'))
build_mqtt = mosquitto.found() and openssl.found()
scdoc = find_program('scdoc', native: true, required: get_option('man'))

add_project_arguments(
  # -Wno-psabi silences long notes on 32-bit ARM about an ABI change in GCC 7.
  cpp.get_supported_arguments('-Wshadow', '-Wconversion', '-Wno-sign-conversion', '-Wno-psabi'),
  '-DCH45X_VERSION="@0@"'.format(meson.project_version()),
  '-DCH45X_SYSCONFDIR="@0@"'.format(sysconfdir),
  '-DCH45X_SDBUS_MAJOR=' + sdbus.version().split('.')[0],
  language: 'cpp',
)

subdir('common')
subdir('dbus')
subdir('daemon')
subdir('client')
subdir('systemd')
subdir('docs')

if get_option('tests')
  subdir('tests')
endif

summary(
  {
    'MQTT bridge': build_mqtt,
    'Man pages': scdoc.found(),
    'Tests': get_option('tests'),
    'Panel files': sysconfdir / 'ch45x',
    'D-Bus policy': dbus_policy_dir,
  },
  bool_yn: true,
)
