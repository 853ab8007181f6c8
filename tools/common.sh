# shellcheck shell=bash
# What the commands of ./dev share. They run from the project's root.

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

# need PROFILES: installs what debian/control lists for these build profiles.
need() {
  if command -v dpkg-checkbuilddeps >/dev/null && dpkg-checkbuilddeps -P "$1" 2>/dev/null; then
    return
  fi
  command -v apt-get >/dev/null || fail "this needs Debian's apt; elsewhere, install what debian/control lists and use meson"
  echo "Installing what is missing..."
  mkdir -p build
  {
    as_root apt-get update &&
      as_root env DEBIAN_FRONTEND=noninteractive apt-get build-dep -y --no-install-recommends -P "$1" ./
  } >build/apt.log 2>&1 </dev/null || fail "apt failed: $(tail -5 build/apt.log)"
}

# configure FOLDER OPTION...
configure() {
  local folder=$1
  shift
  mkdir -p build
  if [[ -f $folder/build.ninja ]]; then
    meson configure "$folder" "$@" && ninja -C "$folder" build.ninja
  else
    meson setup "$folder" "$@"
  fi >build/meson.log 2>&1 || fail "meson failed: $(tail -5 build/meson.log)"
}

# compile FOLDER TARGET...: one job for each gigabyte at most, for small boards.
compile() {
  local folder=$1 jobs
  shift
  jobs=$(awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 900000); print (n < 1 ? 1 : n < cores ? n : cores) }' /proc/meminfo)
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
  configure build/release -Dbuildtype=release -Dtests=true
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

# make_root FOLDER MMDEBSTRAP-OPTION...: a small Debian like this one, from the mirror that apt uses.
make_root() {
  local folder=$1 mirror suite
  shift
  [[ -d $folder ]] && return
  need nocheck,pkg.ch45x.roots
  # shellcheck disable=SC2016 # These are apt's variables.
  read -r mirror suite < <(apt-get indextargets --format '$(REPO_URI) $(CODENAME)' 'Origin: Debian' 'Label: Debian' | sort -k2 | head -1) ||
    fail "apt knows no Debian mirror; run \`sudo apt-get update\`"
  echo "Making $folder..."
  mkdir -p "$(dirname "$folder")"
  as_root rm -rf --one-file-system "$folder.new"
  as_root mmdebstrap --quiet --variant=apt "$@" "${SUITE:-$suite}" "$folder.new" "$mirror"
  as_root mv "$folder.new" "$folder"
}

# cross ARCH COMMAND: runs a shell command on a copy of the source, in a root that has ARCH's libraries, so
# that this machine's own packages are left alone. The copy is $root/build/source.
cross() {
  [[ $1 == arm64 || $1 == armhf ]] || fail "--arch takes arm64 or armhf"
  root=build/roots/$1${SUITE:+-$SUITE}
  make_root "$root" --architectures="$(dpkg --print-architecture),$1" --include="crossbuild-essential-$1"
  as_root mkdir -p "$root/build/source"
  tar -c --exclude=./build --exclude=./.git . | as_root tar -x -C "$root/build/source"
  # shellcheck disable=SC2016 # The inner shell expands these.
  as_root unshare --mount sh -ec 'mount --rbind /dev "$1/dev"; mount --rbind /proc "$1/proc"
    exec chroot "$1" env DEBIAN_FRONTEND=noninteractive ARCH="$2" bash -ec "cd /build/source; apt-get -qq update; $3"' - "$root" "$1" "$2"
}
