# shellcheck shell=bash
# Completion for segbridge. It reads the program's own help, so it knows what that version does.
_segbridge() {
  local program=$1 word=$2 before=$3 path=() choices
  if [ "$COMP_CWORD" -gt 1 ]; then path=("${COMP_WORDS[1]}"); fi
  if [ "$COMP_CWORD" -gt 2 ] && [ "${COMP_WORDS[1]}" = chip ]; then path+=("${COMP_WORDS[2]}"); fi
  case $before in
    --layout | layouts) choices=$("$program" layouts | cut -d ' ' -f 1) ;;
    --chip)
      choices="ht1620 ht1621 ht1622 ht1623 ht1625 ht1632c vk1621 pcf8566
        ht16220 ht1626 ht1627 ht16270 sht32f21 gn1621 sht32e22 tm1621 bu9796
        pcf8576 pcf8576c pcf8576d pcf85176 pcf8562 ht16c21 ht16c22 ht16c23 vk2c21 vk2c22 vk2c23"
      ;;
    --token-file | --ca-file) return ;; # The shell then completes a file's name.
    --job) choices="clock thermometer dashboard home-assistant alarm-clock" ;;
    *)
      choices=$("$program" "${path[@]}" --help 2>/dev/null | sed -n '/^Examples/q; s/^  \(-.,\)\?\(--\)\?\([a-z][-a-z]*\).*/\2\3/p')
      if [[ $word != -* ]]; then choices=$(grep -v '^-' <<<"$choices"); fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _segbridge segbridge
