<?xml version="1.0" encoding="UTF-8"?>
<!-- Resolves the class paths of the other Sparks on which the jar is tried. Nothing is built here. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.pitman.checks</groupId>
  <artifactId>peers</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <profiles>
    <profile>
      <id>repl</id>
      <dependencies>
        <dependency><groupId>org.apache.spark</groupId><artifactId>spark-repl_2.12</artifactId><version>3.5.7</version></dependency>
      </dependencies>
    </profile>
    <profile>
      <id>server</id>
      <dependencies>
        <dependency>
          <groupId>org.apache.spark</groupId><artifactId>spark-connect_2.13</artifactId><version>4.1.2</version>
          <exclusions><exclusion><groupId>org.apache.spark</groupId><artifactId>spark-connect-shims_2.13</artifactId></exclusion></exclusions>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>client</id>
      <dependencies>
        <dependency>
          <groupId>org.apache.spark</groupId><artifactId>spark-connect-client-jvm_2.13</artifactId><version>4.1.2</version>
          <exclusions><exclusion><groupId>org.apache.spark</groupId><artifactId>spark-connect-shims_2.13</artifactId></exclusion></exclusions>
        </dependency>
        <!-- A study's driver reads its directory itself. -->
        <dependency><groupId>org.apache.parquet</groupId><artifactId>parquet-hadoop</artifactId><version>1.16.0</version></dependency>
        <dependency><groupId>org.apache.spark</groupId><artifactId>spark-core_2.13</artifactId><version>4.1.2</version></dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
