# shellcheck shell=bash
# Debian roots for building and installing elsewhere than on this system. Follows common.sh.

cache=${SEGBRIDGE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/segbridge}

# use_root NAME SUITE: sets $debian, and makes that root if it is not there yet.
use_root() {
  debian=$cache/$1
  [ ! -e "$debian/ready" ] || return 0
  echo "Making a Debian root ($2) in $debian. This takes a few minutes, once."
  mkdir -p "$cache"
  as_root rm -rf --one-file-system "$debian"
  as_root debootstrap --variant=minbase "$2" "$debian" | tail -n 1
  printf '#!/bin/sh\nexit 101\n' | as_root install /dev/stdin "$debian/usr/sbin/policy-rc.d"
  as_root touch "$debian/ready"
}

inside() { as_root chroot "$debian" env DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8 "$@"; }

install_inside() {
  ! inside dpkg -s "$@" >/dev/null 2>&1 || return 0
  inside apt-get update -qq
  inside apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Puts the sources in /src. tar keeps their times, so that only what has changed is built again.
copy_sources() {
  as_root rm -rf "$debian/src"
  as_root mkdir "$debian/src"
  tar -C "${root:?}" -c --format=posix --exclude='./build*' --exclude=./.git . | as_root tar -C "$debian/src" -x
}
