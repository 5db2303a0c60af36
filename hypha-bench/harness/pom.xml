<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.hypha</groupId>
    <artifactId>hypha-bench</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hypha-bench-harness</artifactId>
  <description>The data, the queries, the timing and the report, and Hypha as one of the engines</description>

  <dependencies>
    <dependency>
      <groupId>dev.hypha</groupId>
      <artifactId>hypha-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>${picocli.version}</version>
    </dependency>
  </dependencies>
</project>
