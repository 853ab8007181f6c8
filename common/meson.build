common_dependencies = [fmt, dependency('libutf8proc')]
common_includes = include_directories('..')

common = declare_dependency(
  link_with: [
    static_library(
      'common',
      'arguments.cpp', 'bus_names.cpp', 'duration.cpp', 'file.cpp', 'flag.cpp',
      'number_format.cpp', 'program_options.cpp', 'strings.cpp', 'utf8.cpp', 'words.cpp', 'zones.cpp',
      cpp_args: hot,
      override_options: ['unity_size=11'],
      include_directories: common_includes,
      dependencies: common_dependencies,
    ),
    static_library(
      'json', 'json/text.cpp', 'json/value.cpp',
      cpp_args: warm,
      include_directories: common_includes,
      dependencies: [common_dependencies, dependency('nlohmann_json', include_type: 'system')],
    ),
  ],
  include_directories: common_includes,
  dependencies: common_dependencies,
)

tomlplusplus = dependency('tomlplusplus', include_type: 'system')

toml = declare_dependency(
  link_with: static_library(
    'toml', 'toml/parse.cpp', 'toml/source.cpp', 'toml/value.cpp',
    cpp_args: cold,
    dependencies: [common, tomlplusplus],
  ),
  dependencies: [common, tomlplusplus],
)
