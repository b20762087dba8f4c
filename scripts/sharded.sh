#!/usr/bin/env bash
# Runs one `gaussrule gen` request as shards on GNU parallel, and joins them.
#
#   scripts/sharded.sh [-S HOSTS]... [-F HOSTFILE] [-j JOBS] SHARDS OUTPUT GEN_FLAG...
#   scripts/sharded.sh -S node1,node2 64 rule.csv -n 1e7 -p 3333
#
# -S, -F and -j are parallel's --sshlogin, --sshloginfile and --jobs. Each host needs
# gaussrule on its PATH, or at the path in GAUSSRULE. Pieces and the job log stay in
# OUTPUT.shards until all are whole, so the same command resumes after a failure.
set -euo pipefail

fail() {
    echo "sharded.sh: $2" >&2
    exit "$1"
}

usage="usage: sharded.sh [-S HOSTS] [-F HOSTFILE] [-j JOBS] SHARDS OUTPUT GEN_FLAG..."
options=(--will-cite)
while getopts S:F:j: option; do
    case $option in
    S) options+=(--sshlogin "$OPTARG") ;;
    F) options+=(--sshloginfile "$OPTARG") ;;
    j) options+=(--jobs "$OPTARG") ;;
    *) fail 2 "$usage" ;;
    esac
done
shift $((OPTIND - 1))
[[ $# -ge 3 && $1 =~ ^[1-9][0-9]*$ ]] || fail 2 "$usage"
command -v parallel >/dev/null || fail 2 "GNU parallel is missing; install the package parallel"
shards=$1 output=$2
shift 2
[[ $output == /* ]] || output=$PWD/$output
[[ ! -e $output || -f $output ]] || fail 2 "$output is not a regular file; name one"
program=${GAUSSRULE:-gaussrule}
[[ $program != [!/]*/* ]] || program=$PWD/$program

# A shard writes to standard output, so the extension has to be turned into a flag.
case $(tr "[:upper:]" "[:lower:]" <<<"${output##*.}") in
csv) format=csv ;;
json) format=json ;;
npy) format=npy ;;
go) format=go ;;
c | h | cc | cpp | hpp) format=c ;;
f90 | f95 | f03 | f08) format=fortran ;;
py) format=python ;;
*) format=text ;;
esac
for flag; do
    [[ ! $flag =~ ^(-o|--output|--shard) ]] || fail 2 "leave out $flag, which this script sets"
done
request=$(printf '%q ' "$program" gen --progress never -j 1 -f "$format" "$@")

work=$output.shards
mkdir -p "$work/pieces"

# A piece is whole if the job log says that its job succeeded, with as many bytes as it has.
whole_pieces() {
    local number
    [[ -e $work/joblog ]] || return 0
    awk -F '\t' 'NR > 1 && $7 == 0 && $8 == 0' "$work/joblog" | while IFS= read -r entry; do
        number=$(cut -f 1 <<<"$entry")
        if [[ -f $work/pieces/$number && $(wc -c <"$work/pieces/$number") -eq $(cut -f 6 <<<"$entry") ]]; then
            printf '%s\n' "$entry"
        fi
    done | sort -nu
}

if [[ -n $(whole_pieces) && $(<"$work/request") != "$shards $request" ]]; then
    fail 2 "$work belongs to another request; remove it, or repeat that request"
fi
echo "$shards $request" >"$work/request"

# Forget every other job, so that parallel runs it again.
if [[ -e $work/joblog ]]; then
    { head -n 1 "$work/joblog" && whole_pieces; } >"$work/joblog.new"
    mv "$work/joblog.new" "$work/joblog"
fi
comm -23 <(seq "$shards" | sort) <(whole_pieces | cut -f 1 | sort) | while read -r number; do
    rm -f "$work/pieces/$number"{,.err,.seq}
done
(cd "$work" && seq "$shards" |
    parallel "${options[@]}" --joblog joblog --resume --results 'pieces/{}' "$request --shard {}/$shards" >/dev/null) || true

missing=$((shards - $(whole_pieces | wc -l)))
find "$work/pieces" -name '*.err' -exec cat {} + | sort -u >&2
if [[ $missing -eq $shards ]] && awk -F '\t' '$7 == 2 { refused = 1 } END { exit !refused }' "$work/joblog"; then
    rm -r "$work"
    fail 2 "gaussrule refused the request"
fi
[[ $missing -eq 0 ]] || fail 1 "$missing of $shards shards are not whole; run the same command again to resume"
for ((number = 1; number <= shards; number++)); do
    cat "$work/pieces/$number"
done >"$work/joined"
mv "$work/joined" "$output"
rm -r "$work"
