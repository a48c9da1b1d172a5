#!/bin/bash
# Prints the manual page, made from the command's own help.
#
#   make_man.sh TEXACT
set -euo pipefail

texact=$1

# Turns one help text into roff. An indented line is a name and what it does.
to_roff() {
  # shellcheck disable=SC2016 # The backticks are the help's own.
  sed -E -e 's/\\/\\e/g; s/-/\\-/g; s/`([^`]*)`/\\fB\1\\fR/g' \
    -e 's/^Usage: (.*)/\\fB\1\\fR/; s/^$/.PP/' \
    -e 's/^  ([^ ]+) +(.*)/.TP\n.B \1\n\\\&\2/'
}

overview=$("$texact" --help)
echo ".TH TEXACT 1 \"\" \"$("$texact" --version | sed -n 1p)\""
echo ".SH NAME"
printf '%s\n' "texact \\- judge OpenGL's fixed-function texturing against the specification"
echo ".SH DESCRIPTION"
to_roff <<<"$overview"
echo ".SH COMMANDS"
sed -nE 's/^  ([a-z]+) .*/\1/p' <<<"$overview" | while read -r command; do
  echo ".SS $command"
  "$texact" "$command" --help | to_roff
done
echo ".SH SEE ALSO"
echo "The manual is in /usr/share/doc/texact."
