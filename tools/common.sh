# shellcheck shell=bash
# Functions shared by the commands of ./dev, which run in the project's root.

fail() {
  echo "dev: $*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  else
    sudo "$@"
  fi
}

# need PROFILES: installs what debian/control lists for these build profiles, and for the architecture $CROSS if that is set.
need() {
  local options=(-P "${CROSS:+cross,}$1" ${CROSS:+-a "$CROSS"})
  if command -v dpkg-checkbuilddeps >/dev/null && dpkg-checkbuilddeps "${options[@]}" 2>/dev/null; then
    return
  fi
  command -v apt-get >/dev/null || fail "this needs Debian's apt; elsewhere, install what debian/control lists and use meson"
  echo "Installing what is missing..."
  mkdir -p build
  {
    as_root apt-get update &&
      as_root env DEBIAN_FRONTEND=noninteractive apt-get build-dep -y --no-install-recommends "${options[@]}" ./
  } >build/apt.log 2>&1 </dev/null || fail "apt failed: $(tail -5 build/apt.log)"
}

# configure FOLDER OPTION...
configure() {
  local folder=$1
  shift
  mkdir -p build
  if [[ -f $folder/build.ninja ]]; then
    meson configure "$folder" "$@" && ninja -C "$folder" build.ninja
  elif [[ -n ${CROSS:-} ]]; then
    { /usr/share/meson/debcrossgen --arch "$CROSS" -o build/cross.ini || meson env2mfile --debarch "$CROSS" --cross -o build/cross.ini; } &&
      meson setup "$folder" --cross-file build/cross.ini "$@"
  else
    meson setup "$folder" "$@"
  fi >build/meson.log 2>&1 || fail "meson failed: $(tail -5 build/meson.log)"
}

memory_mib() {
  awk '/^MemTotal/ { print int($2 / 1024) }' /proc/meminfo
}

# Such a board builds without debugging information and without unity files, which both need more memory.
is_small_board() {
  (($(memory_mib) < 1500))
}

# One compiler for each core, but no more than fit in memory.
jobs_that_fit() {
  local jobs=$(($(memory_mib) / 900)) cores
  cores=$(nproc)
  echo $((jobs < 1 ? 1 : jobs < cores ? jobs : cores))
}

# compile FOLDER TARGET...
compile() {
  local folder=$1 jobs
  shift
  jobs=$(jobs_that_fit)
  if [[ -t 1 ]]; then
    ninja -C "$folder" -j "$jobs" "$@"
  else
    echo "Building..."
    ninja -C "$folder" -j "$jobs" --quiet "$@"
  fi
}

# configure_quick FOLDER OPTION...: no optimisation, and a unity build, so that it compiles quickly.
configure_quick() {
  local unity=on
  ! is_small_board || unity=off
  configure "$1" -Dbuildtype=plain -Dunity=$unity -Dunity_size=10 "${@:2}"
}

configure_dev() {
  configure_quick build/dev -Dwerror=true "$@"
}

# Uses the same compiler flags as debian/rules.
configure_release() (
  eval "$(DEB_BUILD_MAINT_OPTIONS=hardening=+all dpkg-buildflags --export=sh)"
  configure build/release -Dbuildtype=plain -Dtests=true
)

# start_simulation [FILE]: puts build/dev on PATH, and runs the daemon with --simulate on a private bus that replaces
# the system bus. FILE becomes the panel "front".
start_simulation() {
  scratch=$(mktemp -d)
  trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$scratch"' EXIT
  export PATH=$PWD/build/dev/daemon:$PWD/build/dev/client:$PATH DBUS_SYSTEM_BUS_ADDRESS=unix:path=$scratch/bus
  mkdir "$scratch/panels"
  [[ -z ${1:-} ]] || cp "$1" "$scratch/panels/front.toml"
  dbus-daemon --config-file=tools/private-bus.conf --address="$DBUS_SYSTEM_BUS_ADDRESS" 2>"$scratch/bus.log" &
  wait_for test -S "$scratch/bus"
  env -u RUNTIME_DIRECTORY ch45xd --simulate --config "$scratch/panels" 2>"$scratch/log" &
  wait_for ch45xctl status
}

wait_for() {
  for _ in {1..200}; do
    "$@" >/dev/null 2>&1 && return
    sleep 0.05
  done
  fail "gave up waiting for: $*"
}
