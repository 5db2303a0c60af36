@echo off
rem Runs Hypha from an unpacked archive.
rem HYPHA_JAVA names the java command to use. HYPHA_JAVA_OPTS adds options for the JVM, such as -Xmx8g.
setlocal
set "JAR=%~dp0..\lib\hypha-cli.jar"

rem A dry run loads Hypha without starting it, which only Java 25 or later can.
if defined HYPHA_JAVA goto given
set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" --dry-run -jar "%JAR%" >nul 2>&1 && goto run
set "HYPHA_JAVA=java"

:given
set "JAVA=%HYPHA_JAVA%"
"%JAVA%" --dry-run -jar "%JAR%" >nul 2>&1 && goto run
>&2 echo hypha: Hypha needs Java 25 or later, and the Java here is older or missing:
"%JAVA%" -version
>&2 echo Install it, and point JAVA_HOME at its folder or HYPHA_JAVA at its java command.
exit /b 1

:run
"%JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:MaxRAMPercentage=50 %HYPHA_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
