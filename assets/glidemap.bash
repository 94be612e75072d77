# shellcheck shell=bash
# Bash completion for glidemap. Commands, flags and their choices are read from --help.

_glidemap() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} help choices choice
    [[ $command == -* || $COMP_CWORD == 1 ]] && command=
    help=$("$program" ${command:+"$command"} --help 2>/dev/null)
    if [[ $word == -* ]]; then
        choices=$(sed -n 's/^  \(--[a-z-]*\).*/\1/p' <<<"$help")
    elif [[ $previous == --[a-z]* ]] && grep -q -e "^  $previous [A-Z]" <<<"$help"; then
        choices=$(grep -e "^  $previous " <<<"$help" | sed -n 's/.* one of //p' | tr -s ', ' '\n')
    elif [[ $previous != -o && ${command:-render} =~ ^(count|export|remove|render)$ ]]; then
        choices=$("$program" list 2>/dev/null | sed 's/  *[0-9,]* points.*//')
        [[ $command ]] || choices+=$'\n'$(sed -n '/^Other/,/^$/s/^  \([a-z]*\) .*/\1/p' <<<"$help")
    fi
    COMPREPLY=()
    # Not through compgen -W, which would run what a dataset's name spells.
    while IFS= read -r choice; do
        [[ $choice && $choice == "$word"* ]] && COMPREPLY+=("$(printf %q "$choice")")
    done <<<"${choices-}"
    return 0
}

complete -o default -F _glidemap glidemap
