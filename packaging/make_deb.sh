#!/bin/bash
# Makes the Debian package. The same inputs give the same bytes.
#
#   make_deb.sh OUT.deb CONTROL [--into=FOLDER [--from=PREFIX] FILE...]...
#
# A file goes to FOLDER under its own name or, after --from, under its path less PREFIX.
set -euo pipefail

out=$1
control=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/texact

for word in "${@:3}"; do
  case $word in
    --into=*) folder=$root/${word#*=} prefix=- ;;
    --from=*) prefix=${word#*=} ;;
    *)
      name=${word##*/}
      [[ $prefix == - ]] || name=${word#*"$prefix"}
      install -D -m 644 "$word" "$folder/$name"
      ;;
  esac
done

completions=$root/usr/share/bash-completion/completions
mv "$completions/completion.bash" "$completions/texact"
programs=("$root/usr/bin/texact" "$root"/usr/lib/texact/*.so*)
chmod 755 "${programs[0]}"
strip --strip-unneeded "${programs[@]}"
mkdir -p "$root/usr/share/man/man1"
"$(dirname "$0")/make_man.sh" "${programs[0]}" | gzip -9n >"$root/usr/share/man/man1/texact.1.gz"

# dpkg-shlibdeps insists on the layout of a source package.
mkdir "$root/DEBIAN"
touch "$work/debian/control"
libraries=$(cd "$work" && dpkg-shlibdeps --warnings=0 -O "${programs[@]}")
sed -e "s/@VERSION@/$("${programs[0]}" --version | awk '{ print $2; exit }')/" \
  -e "s/@ARCHITECTURE@/$(dpkg --print-architecture)/" \
  -e "s/@SIZE@/$(find "$root" -type f -printf '%s\n' | awk '{ k += $1 / 1024 + 1 } END { print int(k) }')/" \
  -e "s/@LIBRARIES@/${libraries#*=}/" "$control" >"$root/DEBIAN/control"
(cd "$root" && find usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum >DEBIAN/md5sums)

chmod -R u+rwX,go=rX "$root"
# Later times are clamped to this one, 2000-01-01.
SOURCE_DATE_EPOCH=946684800 dpkg-deb --root-owner-group --threads-max=1 -z2 --build "$root" "$out" >/dev/null
