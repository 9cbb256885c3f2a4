@echo off
rem Runs bmatching.jar from this folder. JAVA_OPTS goes to the JVM.
java -XX:MaxRAMPercentage=75 %JAVA_OPTS% -jar "%~dp0bmatching.jar" %*
