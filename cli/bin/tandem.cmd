@echo off
rem Starts Tandem. It needs Java 17 or later, in JAVA_HOME or on the PATH.
setlocal
set "JAR=%~dp0..\tandem.jar"
rem In a checkout, the jar is where Maven puts it.
if not exist "%JAR%" set "JAR=%~dp0..\target\tandem.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

rem The serial collector is the quickest here, but the JVM refuses to start if a second one is named.
set "COLLECTOR=-XX:+UseSerialGC"
set "GIVEN=- %TANDEM_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%"
set "GIVEN=%GIVEN:"=%"
if not "%GIVEN:-XX:+Use=%"=="%GIVEN%" set "COLLECTOR="
set TUNING="@%~dp0threads.options"
for %%C in (rti join monitor dtss bench) do if "%~1"=="%%C" set "TUNING="
"%JAVA%" %TUNING% %COLLECTOR% %TANDEM_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
