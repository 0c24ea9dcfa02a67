# shellcheck shell=bash
# What .ci/hugs and .ci/ghc share. They source it from the root of the repository.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
failures=0

# stated KEY FILE: the text of each "-- KEY: text" line.
stated() {
    sed -n "s/^-- $1: \{0,1\}//p" "$2"
}

# run FILE COMMAND...: runs FILE on its stated arguments and input, and leaves stdout in $scratch/actual.
run() {
    local file=$1 arguments status=0
    shift
    read -ra arguments <<<"$(stated arguments "$file")"
    stated input "$file" >"$scratch/input"
    timeout 60 "$@" "$file" "${arguments[@]}" <"$scratch/input" >"$scratch/actual" || status=$?
    ((status == 0)) || failed "$file ($1 exited with $status)"
    return "$status"
}

# expect FILE EXPECTED: compares what FILE has just printed with the file EXPECTED.
expect() {
    diff -u --label expected --label actual "$2" "$scratch/actual" || failed "$1"
}

failed() {
    echo "FAILED: $1" >&2
    failures=$((failures + 1))
}

# need_some PROGRAMS CASES: a check that finds no files must not pass.
need_some() {
    if (($1 == 0 || $2 == 0)); then
        echo "found $1 programs and $2 cases; there must be some of each" >&2
        exit 1
    fi
}
