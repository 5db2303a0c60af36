# Shared by ./hypha, hypha-bench/run and .ci/run, which set $root to the checkout first.

die() {
  printf 'hypha: %s\n' "$*" >&2
  exit 1
}

# Whether $1 is a JDK 25 or later. Its release file answers without starting a JVM.
is_jdk() {
  local line
  [[ -x $1/bin/javac && -r $1/release ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      ((BASH_REMATCH[1] >= 25))
      return
    fi
  done <"$1/release"
  return 1
}

# Sets $jdk to the home of a JDK 25 or later, or returns 1.
find_jdk() {
  local on_path
  jdk=${JAVA_HOME:-}
  is_jdk "$jdk" && return
  if on_path=$(command -v javac) && on_path=$(readlink -f "$on_path"); then
    jdk=${on_path%/bin/javac}
    is_jdk "$jdk" && return
  fi
  for jdk in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /usr/local/*jdk* \
    "${SDKMAN_DIR:-${HOME:-}/.sdkman}"/candidates/java/* "${HOME:-}"/.jdks/* "${HOME:-}"/.asdf/installs/java/* \
    "${HOME:-}"/.local/share/mise/installs/java/* {"${HOME:-}",}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    is_jdk "$jdk" && return
  done
  [[ -x /usr/libexec/java_home ]] && jdk=$(/usr/libexec/java_home -v 25+ 2>/dev/null) && is_jdk "$jdk"
}

require_jdk() {
  find_jdk || die "Hypha needs a JDK 25 or later, and none was found. Install one, or point JAVA_HOME at it."
}

# is_stale FILE PATH...: whether FILE is missing, or older than something under a PATH.
is_stale() {
  local file=$1
  shift
  [[ ! -e $file || -n $(find "$@" -newer "$file" -print -quit 2>/dev/null) ]]
}

# Runs a command while no other of these scripts is building, on systems that have flock.
exclusively() {
  mkdir -p "$root/target"
  (
    if command -v flock >/dev/null; then flock 9; fi
    "$@"
  ) 9>"$root/target/build.lock"
}

# build STAMP MAVEN_ARGUMENT...: packages some modules in silence, and dates STAMP from the start of the build.
build() {
  local stamp=$1 log=$root/target/build.log
  shift
  command -v mvn >/dev/null || die "Building Hypha needs Maven, and mvn is not on the PATH."
  if [[ -t 2 ]]; then echo "Building Hypha..." >&2; fi
  touch "$root/target/build.started"
  if ! JAVA_HOME=$jdk MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" \
    mvn -B -q -f "$root/pom.xml" -Dmaven.test.skip=true -Dassembly.skipAssembly --also-make "$@" package </dev/null >"$log" 2>&1; then
    cat "$log" >&2
    die "The build failed."
  fi
  mv "$root/target/build.started" "$stamp"
}
