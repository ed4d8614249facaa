# Sourced by the scripts that time the product beside an earlier commit.
# shellcheck shell=bash

# Publishes a project into $scratch/before, from that commit, and into $scratch/now. The folder goes at the exit.
build_both() { # PROJECT COMMIT
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  git archive --prefix=source/ "$2" | tar -x -C "$scratch"
  dotnet publish "$scratch/source/$1" --output "$scratch/before" --verbosity quiet >&2
  dotnet publish "$1" --output "$scratch/now" --verbosity quiet >&2
  dotnet build-server shutdown >/dev/null # It keeps a core busy for a while.
}
