# shellcheck shell=bash
# ch45xctl itself knows what may come next, the names of panels, LEDs and keys included.
_ch45xctl() {
  local current=${COMP_WORDS[COMP_CWORD]} word
  COMPREPLY=()
  while IFS= read -r word; do
    if [[ $word == :files ]]; then
      compopt -o default
    elif [[ $word == "${current#=}"* ]]; then
      COMPREPLY+=("$(printf %q "$word")")
    fi
  done < <("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -F _ch45xctl ch45xctl
