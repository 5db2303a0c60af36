<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.hypha</groupId>
    <artifactId>hypha</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hypha-bench</artifactId>
  <description>The benchmark. Each peer has a module, and so a class path, of its own.</description>
  <packaging>pom</packaging>

  <modules>
    <module>harness</module>
    <module>kuzu</module>
    <module>neo4j</module>
    <module>arcadedb</module>
    <module>sql</module>
    <module>gds</module>
    <module>jgrapht</module>
    <module>search</module>
    <module>bolt</module>
  </modules>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>spark</id>
      <modules>
        <module>spark</module>
      </modules>
    </profile>
  </profiles>
</project>
