unit_sources += files(
  'asking_test.cpp',
  'chips/driving_test.cpp',
  'chips/fault_sweeps_test.cpp',
  'chips/faults_test.cpp',
  'combinations_test.cpp',
  'examination_test.cpp',
  'light_test.cpp',
  'ownership_test.cpp',
  'panels_test.cpp',
  'redraw_budget_test.cpp',
  'state/saved_state_test.cpp',
  'suspend_test.cpp',
)
