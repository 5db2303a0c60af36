<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.hypha</groupId>
    <artifactId>hypha-bench</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hypha-bench-neo4j</artifactId>
  <description>Neo4j as a benchmark peer. It is under the GPL, and nothing that is shipped may depend on it.</description>

  <dependencies>
    <dependency>
      <groupId>dev.hypha</groupId>
      <artifactId>hypha-bench-harness</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>2026.08.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- The comparison uses the generator of hypha-core's tests. -->
          <execution>
            <id>default-compile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/java</root>
                <root>${project.basedir}/../../hypha-core/src/test/java/dev/hypha/random</root>
              </compileSourceRoots>
              <excludes>
                <exclude>**/*Test.java</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
