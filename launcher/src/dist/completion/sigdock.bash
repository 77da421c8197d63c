# Completion for bash, and for zsh after "autoload -U bashcompinit && bashcompinit".
# It asks sigdock itself, so the commands of plugins complete too.
_sigdock() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} choices=
  local program=${COMP_WORDS[0]} command=("${COMP_WORDS[1]}")
  local groups='^(wave|files|data|lxi)$'
  [[ $COMP_CWORD -gt 2 && ${COMP_WORDS[1]} =~ $groups ]] && command+=("${COMP_WORDS[2]}")
  case $before in
    --scale) choices="auto none" ;;
    --via) choices="scpi ftp" ;;
    --format) choices="sigmf cf32 cf64 cs16 cs8 cu16 cu8 text mat npy npz wav tdms blue sdriq coco wv iqtar iqw e443xb generator" ;;
    *)
      if [ "$COMP_CWORD" -eq 1 ]; then
        choices=$("$program" --help 2> /dev/null | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')
      elif [[ $COMP_CWORD -eq 2 && $before =~ $groups ]]; then
        choices=$("$program" help "$before" 2> /dev/null | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')
      elif [[ $word == -* ]]; then
        choices=$("$program" help "${command[@]}" 2> /dev/null | grep -o -- '--[a-z][a-z-]*' | sort -u)
      elif [[ $before == --* ]]; then
        choices=$("$program" help "${command[@]}" 2> /dev/null | grep -o -- "$before=[a-z0-9-]*|[a-z0-9|-]*" | sed 's/.*=//' | tr '|' ' ')
      fi
      ;;
  esac
  # shellcheck disable=SC2207 # the choices are plain words
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _sigdock sigdock
