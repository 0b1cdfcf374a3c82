#!/bin/sh
# Usage: sh sweep.sh FILE METHOD [FLAG...]
# Makes one run of a sweep, unless the folder "results" has its finished result.
set -eu
file=$1 method=$2
shift 2
result=results/$(printf %s "$file" | tr / _).$method.json
if [ -s "$result" ] && ! grep -q '"interrupted":true' "$result"; then
	exit 0
fi
mkdir -p results
touch "$result" # A run that fails leaves it empty, which the summary reports.
exec cpsolve solve "$file" --method "$method" --quiet --save "$result" "$@" >/dev/null
