gpiod = dependency('libgpiod')

core_sources = []
subdir('chip')
subdir('config')
subdir('display')
subdir('keypad')
subdir('panel')
subdir('sim')
subdir('wire')
subdir('service')

daemon_dependencies = [
  common,
  gpiod,
  cpp.find_library('cctz'),
  cpp.find_library('i2c'),
  dependency('fribidi', include_type: 'system'),
  dependency('libevdev'),
]

# Everything except the command line is a library, so that the tests can link to it.
core = declare_dependency(
  link_with: static_library(
    'core',
    core_sources,
    service_sources,
    adaptors,
    dependencies: daemon_dependencies,
  ),
  include_directories: '.',
  dependencies: daemon_dependencies,
)

ch45xd = executable(
  'ch45xd',
  'inspect.cpp',
  'main.cpp',
  'options.cpp',
  'trace.cpp',
  dependencies: core,
  install: true,
)
