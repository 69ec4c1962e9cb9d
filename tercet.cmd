@echo off
rem Runs Tercet on Windows: from the tercet.jar beside this file or, in a checkout, from target.
rem JAVA_HOME chooses the Java; TERCET_JAVA_OPTS adds JVM flags, such as -Xmx8g.
setlocal DisableDelayedExpansion

set "jar=%~dp0tercet.jar"
if exist "%~dp0pom.xml" set "jar=%~dp0target\tercet.jar"
if not exist "%jar%" goto no_jar

if not defined JAVA_HOME goto java_on_path
set "java=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%java%" goto wrong_home
goto run

:java_on_path
set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if not defined java goto no_java

:run
"%java%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData %TERCET_JAVA_OPTS% -jar "%jar%" %*
exit /b %ERRORLEVEL%

:no_jar
>&2 echo tercet: "%jar%" is missing. In a checkout, build it with: mvn -Dquick -DskipTests package
exit /b 2

:wrong_home
>&2 echo tercet: JAVA_HOME has no bin\java.exe. Point it at Java 17 or newer.
exit /b 2

:no_java
>&2 echo tercet: Java was not found. Install Java 17 or newer, or set JAVA_HOME.
exit /b 2
