# Bash completion for texact. Commands and flags come from its own help.
# shellcheck shell=bash

_texact() {
  local program=${1/#\~\//$HOME/} line=${COMP_LINE:0:COMP_POINT}
  # Bash splits words at = and :, so the whole word is taken from the line.
  local word=${line##*[[:space:]]} command=${COMP_WORDS[1]} choices
  COMPREPLY=()
  if [[ $line == *" -- "* ]]; then
    # This is another program's command line.
    return
  elif ((COMP_CWORD == 1)); then
    choices="--help --version $("$program" --help | awk '/^  [a-z]/ { print $1 }')"
  else
    case $word in
      --driver=*:* | --filter=*,*) return ;;
      --driver=*) choices=$("$program" drivers --names) ;;
      --level=*) choices="quick full exhaustive" ;;
      --api=*) choices="gl gles1" ;;
      --finding=*)
        [[ $COMP_LINE =~ --rerun[=\ ]([^[:space:]]+) ]] || return 0
        choices=$(sed -n 's/^# Finding \([0-9]*\):.*/\1/p' "${BASH_REMATCH[1]/#\~\//$HOME/}"/baseline*.csv 2>/dev/null | sort -nu)
        ;;
      --filter=*) choices=$("$program" list --level=exhaustive) ;;
      -*=* | [!-]* | "") return ;;
      *) choices=$("$program" "$command" --help 2>/dev/null | grep -oE '^  --[a-z_]+=?') ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "${word#*=}")
  if [[ ${COMPREPLY[0]:-} == *[=:] ]]; then
    compopt -o nospace 2>/dev/null
  fi
  return 0
}

# Whatever has no other completion is a file.
complete -o default -F _texact texact
