common_sources = files(
  'bus/connection.cpp',
  'bus/variants.cpp',
  'protocol/bus_names.cpp',
  'protocol/flag.cpp',
  'protocol/layer_choice.cpp',
  'protocol/number_format.cpp',
  'protocol/pbm.cpp',
  'protocol/segment_frames.cpp',
  'system/boot_clock.cpp',
  'system/file.cpp',
  'system/locales.cpp',
  'system/log.cpp',
  'system/loop.cpp',
  'system/program_options.cpp',
  'system/zones.cpp',
  'text/duration.cpp',
  'text/enum_names.cpp',
  'text/strings.cpp',
  'text/utf8.cpp',
  'text/word_reader.cpp',
  'toml/parse.cpp',
  'toml/source.cpp',
  'toml/value.cpp',
)

common_dependencies = [
  dependency('fmt', include_type: 'system'),
  dependency('libsystemd'),
  dependency('libutf8proc'),
  dependency('nlohmann_json', include_type: 'system'),
  dependency('spdlog', include_type: 'system'),
  dependency('tomlplusplus', include_type: 'system'),
  sdbus,
]

common = declare_dependency(
  link_with: static_library(
    'common',
    common_sources,
    include_directories: project_root,
    dependencies: common_dependencies,
  ),
  include_directories: project_root,
  dependencies: common_dependencies,
)
