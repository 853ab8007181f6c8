# shellcheck shell=bash
# What the commands of ./dev share. They run from the project's root.

# The commit of version 0.1.0.
# shellcheck disable=SC2034 # The commands read it.
first_release=143cbba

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

# A compiler for each core, but on a small board no more than its memory holds.
jobs_that_fit() {
  awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 450000); print (n < 1 ? 1 : n < cores ? n : cores) }' /proc/meminfo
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

# Unoptimised, to be quick to build.
configure_dev() {
  configure build/dev -Dbuildtype=plain -Dwerror=true "$@"
}

configure_release() {
  configure build/release -Dtests=true
}

# start_simulation [FILE]: puts build/dev on PATH, and runs a simulating daemon on a private bus that stands in for
# the system's. FILE becomes the panel "front".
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
