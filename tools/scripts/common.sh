# shellcheck shell=bash
# What the scripts in tools/ share: installing packages, and building.

root=$(dirname "$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")")
build=${SEGBRIDGE_BUILD:-$root/build}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# The packages of the named groups in tools/scripts/packages.txt.
packages_of() {
  local group
  for group in "$@"; do sed -n "s/^$group: //p" "$root/tools/scripts/packages.txt"; done
}

install_missing() {
  local package missing=()
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu; assuming the equals of: $(packages_of "$@" | xargs)" >&2
    return
  fi
  for package in $(packages_of "$@"); do
    [ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing missing packages: ${missing[*]}" >&2
  # Standard input and output belong to the command that runs afterwards.
  {
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  } </dev/null >&2
}

# A compiler can take most of a gigabyte, which a small Raspberry Pi does not have for each core.
job_count() {
  awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 900000); print (n < 1 ? 1 : n < cores ? n : cores) }' /proc/meminfo
}

configure() {
  local options=()
  [ -e "$build/CMakeCache.txt" ] || options+=(-G Ninja)
  cmake -S "$root" -B "$build" "${options[@]}" --log-level=WARNING "$@" </dev/null >/dev/null
}

# Silent when there is nothing to do.
build_target() {
  [ -e "$build/build.ninja" ] || [ -e "$build/Makefile" ] || configure -DSEGBRIDGE_TESTS=ON
  if [ -x "$build/segbridge" ] && cmake --build "$build" --target "$1" -j "$(job_count)" </dev/null >/dev/null 2>&1; then return; fi
  echo "Building segbridge in $build" >&2
  cmake --build "$build" --target "$1" -j "$(job_count)" </dev/null >&2
}
