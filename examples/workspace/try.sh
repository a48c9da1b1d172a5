#!/bin/bash
# Builds this workspace outside the checkout, against a commit of texact, and runs its two tests.
#
#   examples/workspace/try.sh [URL COMMIT]    default: this checkout's HEAD, by a file:// URL
set -euo pipefail

here=$(dirname "$(readlink -f "$0")")
root=$(dirname "$(dirname "$here")")
url=${1:-file://$root}
commit=${2:-$(git -C "$root" rev-parse HEAD)}
"$root/tools/setup" build test

copy=$(mktemp -d)
trap '(cd "$copy" && bazel clean --expunge 2>/dev/null) || true; rm -rf "$copy"' EXIT
cp "$here"/{BUILD.bazel,layer.c,known_failures.csv} "$copy"
workspace=$(<"$here/WORKSPACE")
workspace=${workspace/TEXACT_URL/"$url"}
echo "${workspace/TEXACT_COMMIT/"$commit"}" >"$copy/WORKSPACE"
cd "$copy"

flags=(--nosandbox_debug --incompatible_strict_action_env
  "--disk_cache=${XDG_CACHE_HOME:-$HOME/.cache}/texact/bazel")
bazel test "${flags[@]}" --test_output=errors //...

status=0
bazel test "${flags[@]}" //:without_baseline_test || status=$?
if ((status != 3)) ||
  ! grep 'GL_CLAMP behaves as GL_CLAMP_TO_EDGE' bazel-testlogs/without_baseline_test/test.log; then
  echo "Without its baseline, the layer should fail for its GL_CLAMP." >&2
  exit 1
fi
echo "Both tests did as they should."
