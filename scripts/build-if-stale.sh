# shellcheck shell=sh
# Sourced by the launch scripts. Usage: build_if_stale ROOT MODULE JAR [MAVEN_FLAG]
# Builds the module unless its jar is newer than all its sources, and writes nothing to standard output.

is_stale() {
  [ ! -f "$1/$2/target/built" ] || [ ! -f "$3" ] || [ -n "$(
    cd "$1" && find pom.xml ./*/pom.xml plugin-api/src/main bmatching-plugin/src/main bmatching-formats/src/main \
      host-core/src/main optaplanner-moves/src/main "$2/src/main" -newer "$2/target/built" | head -n 1
  )" ]
}

build_if_stale() {
  is_stale "$@" || return 0
  if ! command -v mvn >/dev/null; then
    echo "The first run builds the project, which needs Maven and a JDK, version 17 or later." >&2
    exit 2
  fi
  (
    # Two first runs at once must not build over each other.
    if command -v flock >/dev/null; then
      exec 9<"$1/pom.xml"
      flock 9
      is_stale "$@" || exit 0
    fi
    echo "Building $2; this happens once." >&2
    cd "$1" || exit 2
    if ! log=$(mvn --batch-mode --quiet ${4:+"$4"} -Dquick -Dmaven.test.skip=true --projects "$2" --also-make package 2>&1 </dev/null); then
      printf '%s\nThe build failed.\n' "$log" >&2
      exit 2
    fi
    touch "$2/target/built"
  ) || exit 2
}
