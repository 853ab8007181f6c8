project(
  'ch45x', 'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'warning_level=2', 'buildtype=release'],
)

cpp = meson.get_compiler('cpp')
add_project_arguments(
  '-Wshadow', '-Wconversion', '-Wno-sign-conversion',
  '-DCH45X_VERSION="@0@"'.format(meson.project_version()),
  language: 'cpp',
)

if host_machine.cpu_family() == 'arm'
  # Pages of notes on a change of the ABI in GCC 7.
  add_project_arguments('-Wno-psabi', language: 'cpp')
endif

fmt = dependency('fmt', include_type: 'system')
systemd = dependency('libsystemd')
cli11 = dependency('CLI11', include_type: 'system')
json = dependency('nlohmann_json', include_type: 'system')

subdir('common')
subdir('dbus')
subdir('daemon')
subdir('client')
subdir('systemd')
subdir('docs')
install_subdir('config', install_dir: get_option('datadir') / 'doc/ch45x/examples', strip_directory: true)

if get_option('tests')
  subdir('tests')
endif
