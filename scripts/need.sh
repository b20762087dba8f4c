#!/bin/sh
# Makes sure that the named tools and libraries are there. It installs a missing
# one where that needs no password, and otherwise prints the command to run.
#
#   scripts/need.sh gmp arb shellcheck
set -eu

has_header() {
    printf '#include <%s>\n' "$1" |
        ${CC:-cc} -I/opt/homebrew/include -I/usr/local/include -E -x c - >/dev/null 2>&1
}

present() {
    case $1 in
    gmp) has_header gmp.h ;;
    arb) has_header arb_hypgeom.h || has_header flint/arb_hypgeom.h ;;
    numpy) python3 -c 'import numpy' 2>/dev/null || /usr/bin/python3 -c 'import numpy' 2>/dev/null ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

# package MANAGER NAME
package() {
    case $1:$2 in
    apt-get:gmp) echo libgmp-dev ;;
    apt-get:arb) echo libflint-arb-dev ;;
    apt-get:numpy | dnf:numpy) echo python3-numpy ;;
    apt-get:gp | dnf:gp) echo pari-gp ;;
    *:gp) echo pari ;;
    dnf:gmp) echo gmp-devel ;;
    dnf:arb) echo flint-devel ;;
    apk:gmp) echo gmp-dev ;;
    apk:arb) echo flint-dev ;;
    *:arb) echo flint ;;
    *) echo "$2" ;;
    esac
}

manager=
for candidate in apt-get brew dnf pacman apk; do
    if [ -z "$manager" ] && command -v "$candidate" >/dev/null; then manager=$candidate; fi
done

packages=
for name; do
    present "$name" || packages="$packages $(package "$manager" "$name")"
done
[ -n "$packages" ] || exit 0

# The list is meant to split into words.
# shellcheck disable=SC2086
case $manager in
apt-get)
    if [ "$(id -u)" = 0 ]; then
        apt-get update -qq >&2
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages >&2
        exit
    fi
    advice="sudo apt-get install$packages"
    ;;
brew)
    brew install $packages >&2
    exit
    ;;
dnf) advice="sudo dnf install$packages" ;;
pacman) advice="sudo pacman -S$packages" ;;
apk) advice="sudo apk add$packages" ;;
*) advice="your package manager, for$packages" ;;
esac
echo "Something that gaussrule needs is missing. Run: $advice" >&2
exit 1
