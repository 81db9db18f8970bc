# Sourced by the further checks, which run on the jar and the test classes that `mvn verify` has built.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1
scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; rm -rf "$scratch"' EXIT
jar=$PWD/target/pitman.jar
java=(java "@$PWD/conf/jvm.options" -Xmx2g -Dspark.ui.enabled=false -Dlog4j2.configurationFile=io/pitman/log4j2.properties)

# Prints the class path of a profile in peers/pom.xml.
peer() {
  mvn -q -B -f .ci/peers/pom.xml -P"$1" org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
    -Dmdep.outputFile="$scratch/$1.classpath" >&2
  cat "$scratch/$1.classpath"
}
