#compdef hypricer
_hypricer() {
  local -a found
  found=(${(f)"$(hypricer __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compadd -a found; else _files; fi
}
if [[ $funcstack[1] == _hypricer ]]; then _hypricer "$@"; else compdef _hypricer hypricer; fi
