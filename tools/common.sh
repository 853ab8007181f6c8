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

# Builds ch45xd and ch45xctl in build/dev, and puts them on PATH.
build_programs_into_path() {
  configure_dev -Dtests=false
  compile build/dev daemon/ch45xd client/ch45xctl
  export PATH=$PWD/build/dev/daemon:$PWD/build/dev/client:$PATH
}
