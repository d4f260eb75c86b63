# Completion for tarsus, with or without the bash-completion package. The functions that hold the
# commands, options and keys come before this, from scripts/generators/completion.c.

# _tarsus_offer TYPED COMPGEN_OPTION...
_tarsus_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "${@:2}" -- "$1")
}

# _tarsus_paths TYPED KIND, where KIND is as the help names it.
_tarsus_paths() {
    compopt -o filenames 2>/dev/null
    case $2 in
    DIR*) _tarsus_offer "$1" -d ;;
    SCENE*) _tarsus_offer "$1" -d && _tarsus_offer "$1" -f -X '!*.json' ;;
    *) _tarsus_offer "$1" -f ;;
    esac
}

# _tarsus_option_value TYPED KIND WORDS
_tarsus_option_value() {
    case $2 in
    DIR | FILE) _tarsus_paths "$1" "$2" ;;
    KEY=*)
        compopt -o nospace 2>/dev/null
        _tarsus_offer "$1" -W "$(_tarsus_keys)"
        ;;
    LIST) _tarsus_offer "${1##*,}" -P "${1%"${1##*,}"}" -W "$3" ;;
    *) _tarsus_offer "$1" -W "$3" ;;
    esac
}

_tarsus() {
    local typed=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local commands command='' word kind words
    COMPREPLY=()
    commands=$(_tarsus_commands)
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ -z $command && " $commands help " == *" $word "* ]]; then
            command=$word
        fi
    done
    # Bash splits --name=value into three words.
    if [[ $typed == = ]]; then
        typed=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    IFS=' ' read -r kind words < <(_tarsus_value "$command" "$before")
    if [[ -n $kind ]]; then
        _tarsus_option_value "$typed" "$kind" "$words"
    elif [[ $typed == -* ]]; then
        _tarsus_offer "$typed" -W "$(_tarsus_options "$command")"
    elif [[ -z $command || $command == help ]]; then
        _tarsus_offer "$typed" -W "$commands"
    else
        kind=$(_tarsus_operands "$command")
        case $kind in
        '') ;;
        *TEMPLATE*) _tarsus_offer "$typed" -W "$(_tarsus_templates)" ;;
        *) _tarsus_paths "$typed" "$kind" ;;
        esac
    fi
}

complete -F _tarsus tarsus
