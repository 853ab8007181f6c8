scdoc = find_program('scdoc', native: true)

foreach page : ['ch45xctl.1', 'ch45x.toml.5', 'ch45xd.8', 'ch45x-mqtt.8']
  custom_target(
    input: 'man' / page + '.scd',
    output: page,
    command: scdoc,
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
  )
endforeach

install_subdir('.', exclude_directories: 'man', exclude_files: 'meson.build',
               install_dir: get_option('datadir') / 'doc/ch45x')
