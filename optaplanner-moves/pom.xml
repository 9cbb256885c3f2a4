<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bmatching</groupId>
    <artifactId>bmatching-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>optaplanner-moves</artifactId>
  <description>OptaPlanner phases, move selectors and constraints, and the one-call solver</description>

  <properties>
    <module.name>org.bmatching.optaplanner</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bmatching</groupId>
      <artifactId>host-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bmatching</groupId>
      <artifactId>optaplanner-default</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The same classes, run on the older versions. -->
    <profile>
      <id>hosts</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>optaplanner-8.44.0.Final</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <includes>
                    <include>Derived*Test</include>
                    <include>Described*Test</include>
                    <include>JobsTest</include>
                    <include>WideSolveTest</include>
                  </includes>
                  <systemPropertyVariables>
                    <solver.version>8.44.0.Final</solver.version>
                  </systemPropertyVariables>
                  <classpathDependencyExcludes>org.optaplanner:*,org.drools:*,org.kie:*</classpathDependencyExcludes>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>org.optaplanner</groupId>
                      <artifactId>optaplanner-core</artifactId>
                      <version>8.44.0.Final</version>
                    </dependency>
                  </additionalClasspathDependencies>
                </configuration>
              </execution>
              <execution>
                <id>optaplanner-9.44.0.Final</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <includes>
                    <include>Derived*Test</include>
                    <include>Described*Test</include>
                    <include>JobsTest</include>
                    <include>WideSolveTest</include>
                  </includes>
                  <systemPropertyVariables>
                    <solver.version>9.44.0.Final</solver.version>
                  </systemPropertyVariables>
                  <classpathDependencyExcludes>org.optaplanner:*,org.drools:*,org.kie:*</classpathDependencyExcludes>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>org.optaplanner</groupId>
                      <artifactId>optaplanner-core</artifactId>
                      <version>9.44.0.Final</version>
                    </dependency>
                  </additionalClasspathDependencies>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
