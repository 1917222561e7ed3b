# shellcheck shell=bash
# Debian roots for building and installing elsewhere than on this system. Follows common.sh.

cache=${SEGBRIDGE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/segbridge}

this_release() { sed -n 's/^VERSION_CODENAME=//p' /etc/os-release; }

# The Debian release that this system is, or else that of the current Raspberry Pi OS.
usual_release() { this_release | grep -xE 'bookworm|trixie' || echo trixie; }

# use_root NAME RELEASE [ARCHITECTURE]: sets $debian, and makes that root if it is not there yet.
use_root() {
  debian=$cache/$1
  [ ! -e "$debian/ready" ] || return 0
  install_missing roots
  echo "Making a Debian root ($2) in $debian. This takes a minute or two, once." >&2
  mkdir -p "$cache"
  as_root rm -rf --one-file-system "$debian"
  as_root mmdebstrap --quiet --variant=apt ${3:+--architectures="$3"} \
    --hook-dir=/usr/share/mmdebstrap/hooks/merged-usr "$2" "$debian" </dev/null >&2
  printf '#!/bin/sh\nexit 101\n' | as_root install /dev/stdin "$debian/usr/sbin/policy-rc.d"
  as_root touch "$debian/ready"
}

# Moves $debian to a copy of itself, which is removed when the script ends.
use_scratch_copy() {
  scratch=$(mktemp -d "$cache/scratch-XXXXXX")
  trap 'as_root rm -rf --one-file-system "$scratch"' EXIT
  as_root cp -a "$debian/." "$scratch"
  debian=$scratch
}

inside() {
  as_root chroot "$debian" env PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8 \
    ${QEMU_CPU:+"QEMU_CPU=$QEMU_CPU"} "$@"
}

# Takes names, and paths of package files in the root.
install_inside() {
  ! inside dpkg -s "$@" >/dev/null 2>&1 || return 0
  inside apt-get update -qq
  inside apt-get install -y -qq --no-install-recommends -o Dpkg::Use-Pty=0 \
    -o Dpkg::Options::=--force-unsafe-io "$@" </dev/null >/dev/null
}

# Puts the sources in /src.
copy_sources() {
  as_root rm -rf "$debian/src"
  as_root mkdir "$debian/src"
  pack_sources | as_root tar -C "$debian/src" -x
}

# use_builder RELEASE ARCHITECTURE: a root of this machine's kind, with a compiler and libraries for that one.
use_builder() {
  local packages
  use_root "build-$1-$2" "$1"
  mapfile -t packages < <(packages_of build package | xargs -n 1)
  if [ "$2" != "$(dpkg --print-architecture)" ]; then
    inside dpkg --add-architecture "$2"
    # Of Boost, only headers are used.
    mapfile -t packages < <(printf '%s\n' "${packages[@]}" | sed -E "/boost/b; s/^(lib.*|zlib.*|pkgconf)$/&:$2/")
    packages+=("crossbuild-essential-$2")
  fi
  install_inside "${packages[@]}" doctest-dev
}
