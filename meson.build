project(
  'ch45x', 'cpp',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'warning_level=2', 'optimization=2', 'debug=false', 'unity=on', 'unity_size=10'],
)

cpp = meson.get_compiler('cpp')
add_project_arguments(
  '-Wshadow', '-Wconversion', '-Wno-sign-conversion',
  '-fno-semantic-interposition',
  '-DCH45X_VERSION="@0@"'.format(meson.project_version()),
  language: 'cpp',
)

# Files are compiled several at a time, since most of the time goes on headers: so many that none of these units
# needs more than 320 MiB, as `./dev bench build` shows. For that GCC must not let its garbage double, as it would.
hot = []
if cpp.get_id() == 'gcc' and get_option('b_sanitize') == 'none'
  hot = ['--param=ggc-min-expand=15', '--param=ggc-min-heapsize=170000']
endif
# Only inner loops are optimised in full. The rest of a write's or a key's way is warm, and all else is cold:
# each step down is quicker to compile.
optimised = get_option('optimization') in ['1', '2', '3'] or cpp.get_define('__OPTIMIZE__') != ''
warm = hot + (optimised ? ['-Os'] : [])
cold = hot + (optimised ? ['-Og'] : [])

if host_machine.cpu_family() == 'arm'
  # Pages of notes on a change of the ABI in GCC 7.
  add_project_arguments('-Wno-psabi', language: 'cpp')
endif

fmt = dependency('fmt', include_type: 'system')
systemd = dependency('libsystemd')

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
