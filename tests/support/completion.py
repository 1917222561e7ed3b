"""Asks bash's completion for segbridge what it offers."""
import subprocess

from product import SEGBRIDGE


def completions(script, *words):
    """What the script offers for the last of these words, which follow the program's name."""
    command = (
        f'. "$0"; COMP_WORDS=("$@"); COMP_CWORD={len(words)};'
        '_segbridge "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'
    )
    return subprocess.check_output(
        ["bash", "-c", command, script, SEGBRIDGE, *words], text=True
    ).split()
