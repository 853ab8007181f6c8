# shellcheck shell=bash
# Manages Debian chroots under build/roots, for other architectures and releases.
. tools/common.sh

native=$(dpkg --print-architecture)

# take_arch [--arch ARCH]: sets $arch.
take_arch() {
  arch=${2:-$native}
  [[ $# == 0 || "$*" =~ ^--arch\ (arm64|armhf|$native)$ ]] || fail "cannot take \"$*\"; use --arch arm64, or --arch armhf"
}

# cpu_of ARCH: prints QEMU's name for the architecture.
cpu_of() {
  dpkg-architecture -a "$1" -q DEB_HOST_GNU_CPU 2>/dev/null
}

# Whether $arch or $SUITE asks for another system than this one.
is_foreign() {
  [[ $arch != "$native" || -n ${SUITE:-} ]]
}

# make_root NAME MMDEBSTRAP-OPTION...: sets $root. It has this machine's release or $SUITE, from the mirror that apt uses.
make_root() {
  local mirror suite
  root=build/roots/$1${SUITE:+-$SUITE}
  shift
  [[ -d $root ]] && return
  need nocheck,pkg.ch45x.roots
  # shellcheck disable=SC2016 # These are apt's variables.
  read -r mirror suite < <(apt-get indextargets --format '$(REPO_URI) $(CODENAME)' 'Origin: Debian' 'Label: Debian' | sort -k2 | head -1) ||
    fail "apt knows no Debian mirror; run \`sudo apt-get update\`"
  echo "Making $root..."
  mkdir -p build/roots
  as_root rm -rf --one-file-system "$root.new"
  as_root mmdebstrap --quiet --variant=apt "$@" "${SUITE:-$suite}" "$root.new" "$mirror"
  echo '127.0.0.1 localhost' | as_root tee "$root.new/etc/hosts" >/dev/null
  as_root mv "$root.new" "$root"
}

# in_root FOLDER COMMAND...: runs it in that folder of $root.
in_root() {
  local folder=$1
  shift
  # shellcheck disable=SC2016 # The inner shell expands these.
  as_root unshare --mount sh -ec 'mount --rbind /dev "$0/dev"; mount --rbind /proc "$0/proc"; exec chroot "$0" "$@"' \
    "$root" env -C "$folder" -u SUITE DEBIAN_FRONTEND=noninteractive "$@"
}

# make_builder: sets $root to a chroot that can compile for $arch.
make_builder() {
  if [[ $arch == "$native" ]]; then
    make_root "$arch" --include=build-essential
  else
    make_root "$arch" --architectures="$native,$arch" --include="crossbuild-essential-$arch"
  fi
}

# in_builder TOOL ARGUMENT...: runs one of these tools on a copy of the source, in /TOOL of the builder. What it
# installs and compiles there is for $arch.
in_builder() {
  make_builder
  as_root mkdir -p "$root/$1"
  as_root find "$root/$1" -mindepth 1 -maxdepth 1 ! -name build -exec rm -rf {} +
  tar -c --exclude=./build --exclude=./.git . | as_root tar -x -C "$root/$1"
  in_root "/$1" CROSS="${arch#"$native"}" "tools/$1" "${@:2}"
}
