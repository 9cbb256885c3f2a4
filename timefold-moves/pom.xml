<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bmatching</groupId>
    <artifactId>bmatching-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>timefold-moves</artifactId>
  <description>Timefold phases, move selectors and constraints</description>

  <properties>
    <module.name>org.bmatching.timefold</module.name>
    <!-- Most of these tests run cold code, and the optimising compiler would take the core that another module needs. -->
    <test.compiler>-XX:TieredStopAtLevel=1</test.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bmatching</groupId>
      <artifactId>host-core</artifactId>
    </dependency>
    <dependency>
      <groupId>ai.timefold.solver</groupId>
      <artifactId>timefold-solver-core</artifactId>
      <version>${timefold.version}</version>
      <scope>provided</scope>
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

  <build>
    <plugins>
      <!-- One source serves both solvers: that of optaplanner-moves, translated. Only what differs is written here. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>shared-sources</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="target/generated-sources/shared"/>
                <copy todir="target/generated-sources/shared/org/bmatching/timefold">
                  <fileset dir="../optaplanner-moves/src/main/java/org/bmatching/optaplanner"
                           includes="*.java,internal/package-info.java,internal/QuickStart.java,internal/StepSignal.java,internal/UnionLink.java"
                           excludes="BMatchingSolver.java,*Phase.java,ProofTermination.java"/>
                </copy>
                <replace dir="target/generated-sources/shared" encoding="UTF-8"
                         replacefilterfile="src/translation.properties"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>shared-sources</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>target/generated-sources/shared</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- One suite runs on both solvers: that of optaplanner-moves, translated. -->
    <profile>
      <id>shared-tests</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <phase>generate-test-sources</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete dir="target/generated-test-sources/shared"/>
                    <copy todir="target/generated-test-sources/shared/org/bmatching/timefold">
                      <fileset dir="../optaplanner-moves/src/test/java/org/bmatching/optaplanner"
                               excludes="BMatchingSolverTest.java,HostShapes.java,WideSolveTest.java"/>
                    </copy>
                    <replace dir="target/generated-test-sources/shared" encoding="UTF-8"
                             replacefilterfile="src/test/translation.properties"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>generate-test-sources</phase>
                <goals>
                  <goal>add-test-source</goal>
                </goals>
                <configuration>
                  <sources>
                    <source>target/generated-test-sources/shared</source>
                    <source>../bmatching-plugin/src/fixtures/java</source>
                  </sources>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <!-- The originals are linted. -->
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <failOnWarning>false</failOnWarning>
                  <proc>none</proc>
                  <compilerArgs combine.self="override"/>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <configuration>
              <includeTestSourceDirectory>false</includeTestSourceDirectory>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <excludedGroups>optaplanner</excludedGroups>
            </configuration>
            <executions>
              <execution>
                <id>default-test</id>
                <configuration>
                  <includes>
                    <include>Derived*Test</include>
                    <include>Described*Test</include>
                    <include>JobsTest</include>
                  </includes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>hosts</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>timefold-1.27</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <systemPropertyVariables>
                    <solver.version>1.27.0</solver.version>
                  </systemPropertyVariables>
                  <classpathDependencyExcludes>ai.timefold.solver:*</classpathDependencyExcludes>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>ai.timefold.solver</groupId>
                      <artifactId>timefold-solver-core</artifactId>
                      <version>1.27.0</version>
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
