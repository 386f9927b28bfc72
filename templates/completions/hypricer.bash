_hypricer() {
  local words typed
  read -ra words <<<"${COMP_LINE:0:COMP_POINT}"
  [[ ${COMP_LINE:COMP_POINT-1:1} == " " ]] && words+=("")
  typed=${words[-1]}
  mapfile -t COMPREPLY < <(hypricer __complete "${words[@]:1}" 2>/dev/null)
  # bash treats a colon as a word separator.
  [[ $typed == *:* ]] && COMPREPLY=("${COMPREPLY[@]#"${typed%:*}:"}")
  return 0
}
complete -o default -F _hypricer hypricer
