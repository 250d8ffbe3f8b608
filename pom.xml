<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No Spring parent: solver-lib inherits from this pom and must stay free of Spring's versions. -->
  <groupId>org.circuitlu</groupId>
  <artifactId>circuitlu</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>

  <name>CircuitLU</name>
  <description>A parallel sparse LU solver for circuit simulation, and a workbench that shows what it does.</description>

  <modules>
    <module>solver-lib</module>
    <module>web</module>
    <module>app</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <spring-boot.version>4.2.0</spring-boot.version>
    <junit.version>5.14.5</junit.version>
    <!-- Every module is one folder below the root. -->
    <repository.root>${project.basedir}/..</repository.root>
    <!-- "mvn spring-boot:run" visits every module; only app turns this off. -->
    <spring-boot.run.skip>true</spring-boot.run.skip>
    <argLine/>
    <!-- Tests end before the optimizing compiler has repaid its work. Without it, the scalar kernel runs. -->
    <test.jvm>-XX:TieredStopAtLevel=1</test.jvm>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Pinned: H2's file format changes between versions, and stored runs must keep opening. -->
      <dependency>
        <groupId>com.h2database</groupId>
        <artifactId>h2</artifactId>
        <version>2.5.252</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>${junit.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <parameters>true</parameters>
            <!-- Tests compile, as they run, on the class path. -->
            <useModulePath>false</useModulePath>
            <compilerArgs>
              <arg>--add-modules=jdk.incubator.vector</arg>
              <!-- Linking each string concatenation at run time would add a tenth of a second to a command's start. -->
              <arg>-XDstringConcat=inline</arg>
            </compilerArgs>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.6</version>
          <configuration>
            <argLine>@{argLine} --add-modules jdk.incubator.vector -XX:+UseSerialGC -XX:MetaspaceSize=200m ${test.jvm}</argLine>
            <useModulePath>false</useModulePath>
            <environmentVariables>
              <PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD>1</PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD>
            </environmentVariables>
            <systemPropertyVariables>
              <repository.root>${repository.root}</repository.root>
            </systemPropertyVariables>
            <properties>
              <configurationParameters>
                jqwik.database = ${project.build.directory}/jqwik-database
                jqwik.reporting.onlyfailures = true
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <version>3.1.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <groupId>org.springframework.boot</groupId>
          <artifactId>spring-boot-maven-plugin</artifactId>
          <version>${spring-boot.version}</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- -Dcorpus=DIR switches the corpus tests on. They get DIR, resolved against the root, as "corpus". -->
    <profile>
      <id>corpus</id>
      <activation>
        <property>
          <name>corpus</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>resolve-corpus</id>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <exportAntProperties>true</exportAntProperties>
                  <target>
                    <pathconvert property="corpus.absolute">
                      <filelist dir="${repository.root}">
                        <file name="${corpus}"/>
                      </filelist>
                    </pathconvert>
                    <!-- Surefire would let the relative -Dcorpus win, so the other -D switches go by file. -->
                    <echoproperties destfile="${project.build.directory}/test-switches.properties">
                      <propertyset negate="true">
                        <propertyref regex="^(java|jdk|sun|os|user|file|line|path|native|stdout|stderr|ant|maven|env)\.|^(basedir|corpus)$|:"/>
                      </propertyset>
                    </echoproperties>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <promoteUserPropertiesToSystemProperties>false</promoteUserPropertiesToSystemProperties>
              <systemPropertiesFile>${project.build.directory}/test-switches.properties</systemPropertiesFile>
              <systemPropertyVariables>
                <corpus>${corpus.absolute}</corpus>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- What CI adds to "mvn verify": the formatter, Checkstyle, and Error Prone with NullAway. -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/**/*.java</include>
                </includes>
                <palantirJavaFormat>
                  <version>2.103.0</version>
                </palantirJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <dependencies>
              <dependency>
                <groupId>com.puppycrawl.tools</groupId>
                <artifactId>checkstyle</artifactId>
                <version>12.3.1</version>
              </dependency>
            </dependencies>
            <configuration>
              <configLocation>${maven.multiModuleProjectDirectory}/.ci/checkstyle.xml</configLocation>
              <sourceDirectories>
                <sourceDirectory>src/main/java</sourceDirectory>
                <sourceDirectory>src/bench</sourceDirectory>
              </sourceDirectories>
              <includeTestSourceDirectory>true</includeTestSourceDirectory>
              <excludes>module-info.java</excludes>
            </configuration>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <!-- No -Werror: the incubator module always draws a warning. -->
                  <compilerArgs combine.children="append">
                    <arg>-Xlint:rawtypes,unchecked</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne -XepDisableAllWarnings -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true -Xep:RequireExplicitNullMarking:ERROR -Xep:UnusedVariable:ERROR -Xep:UnusedMethod:ERROR -Xep:DefaultCharset:ERROR -Xep:StringCaseLocaleUsage:ERROR -Xep:MissingOverride:ERROR -Xep:StreamResourceLeak:ERROR</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path>
                      <groupId>com.google.errorprone</groupId>
                      <artifactId>error_prone_core</artifactId>
                      <version>2.42.0</version>
                    </path>
                    <path>
                      <groupId>com.uber.nullaway</groupId>
                      <artifactId>nullaway</artifactId>
                      <version>0.14.4</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
