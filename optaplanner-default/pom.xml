<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bmatching</groupId>
    <artifactId>bmatching-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>optaplanner-default</artifactId>
  <description>The OptaPlanner of an application that names none. It stands one level deeper than a direct dependency or a
    starter's, so Maven prefers those.</description>

  <properties>
    <module.name>org.bmatching.optaplanner.defaults</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.optaplanner</groupId>
      <artifactId>optaplanner-core</artifactId>
    </dependency>
  </dependencies>
</project>
