<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.hypha</groupId>
    <artifactId>hypha-bench</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hypha-bench-bolt</artifactId>
  <description>Hypha as a server, and the driver that calls it and its peer</description>

  <dependencies>
    <dependency>
      <groupId>dev.hypha</groupId>
      <artifactId>hypha-bench-harness</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.hypha</groupId>
      <artifactId>hypha-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j.driver</groupId>
      <artifactId>neo4j-java-driver</artifactId>
      <version>${neo4j-driver.version}</version>
    </dependency>
  </dependencies>
</project>
