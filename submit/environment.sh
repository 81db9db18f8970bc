# Sourced by the launchers: finds Java, the jar and Spark's jars, and builds them in a checkout.
pitman_home=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
pitman_java=${JAVA_HOME:+$JAVA_HOME/bin/}java
pitman_jar=$pitman_home/target/pitman.jar
# An archive suits only the Java that made it.
pitman_classes=$pitman_home/target/pitman$(tr -c '[:alnum:]\n' - <<<"${JAVA_HOME:-}").jsa
pitman_options=(-XX:+UseParallelGC -XX:MaxRAMPercentage=50 -Djava.awt.headless=true -Dlog4j2.disableJmx=true
  -Xlog:disable -Xlog:all=error,cds=off:stderr "@$pitman_home/conf/jvm.options")

pitman_is_stale() {
  [[ ! -f $pitman_jar || ! -f $pitman_home/target/spark.classpath ||
    -n $(find "$pitman_home/pom.xml" "$pitman_home/src/main" -newer "$pitman_jar" -print -quit) ]]
}

pitman_build() {
  if pitman_is_stale; then
    echo "Building Pitman. The first build downloads Spark and takes a few minutes." >&2
    # Some builds of Maven print colour codes even when they say nothing, so its output is shown only on failure.
    local said
    if ! said=$(cd "$pitman_home" && mvn -q -B -Dquick -Dmaven.test.skip package 2>&1 </dev/null); then
      echo "$said" >&2
      rm -f "$pitman_jar"
      echo "The build failed. Pitman needs Maven, and JDK 17 or 21." >&2
      return 1
    fi
    touch "$pitman_jar"
  fi
  if [[ ! $pitman_classes -nt $pitman_jar ]]; then
    # An archive of the classes that a small run loads, Spark's too, shortens the start. Pitman runs without it too.
    local java=("$pitman_java" "${pitman_options[@]}" -cp "$pitman_jar:$(<"$pitman_home/target/spark.classpath")")
    {
      "${java[@]}" "-XX:DumpLoadedClassList=$pitman_classes.list" io.pitman.cli.Main \
        rd "$pitman_home/examples/scholarship.csv" --y earnings --x score --cutoff 60 --ci --draws 999 --master 'local[2]' &&
        "${java[@]}" -Xshare:dump "-XX:SharedClassListFile=$pitman_classes.list" "-XX:SharedArchiveFile=$pitman_classes.new"
    } >/dev/null 2>&1 </dev/null || rm -f "$pitman_classes.new"
    mv -f "$pitman_classes.new" "$pitman_classes" 2>/dev/null || touch "$pitman_classes"
  fi
}

if [[ -f $pitman_home/pom.xml ]]; then
  if pitman_is_stale || [[ ! $pitman_classes -nt $pitman_jar ]]; then
    mkdir -p "$pitman_home/target"
    # Runs that start together take turns, where the system has flock.
    ( if command -v flock >/dev/null; then flock 9; fi; pitman_build ) 9>"$pitman_home/target/build.lock"
  fi
  pitman_spark_jars=$(<"$pitman_home/target/spark.classpath")
else
  pitman_jar=$pitman_home/lib/pitman.jar
  pitman_spark_jars=${SPARK_HOME:+$SPARK_HOME/jars/*}
fi
