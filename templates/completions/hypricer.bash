_hypricer() {
  local words typed
  read -ra words <<<"${COMP_LINE:0:COMP_POINT}"
  [[ ${COMP_LINE:COMP_POINT-1:1} == " " ]] && words+=("")
  typed=${words[-1]}
  mapfile -t COMPREPLY < <(hypricer __complete "${words[@]:1}" 2>/dev/null)
  # bash takes a colon for the start of a word.
  [[ $typed == *:* ]] && COMPREPLY=("${COMPREPLY[@]#"${typed%:*}:"}")
  return 0
}
complete -o default -F _hypricer hypricer
