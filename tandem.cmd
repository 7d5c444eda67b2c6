@echo off
rem Starts Tandem from a checkout, building it first if it is missing. After changing the sources, run "mvn package".
setlocal
set "JAR=%~dp0cli\target\tandem.jar"
set "STAMP=%~dp0cli\target\launcher.stamp"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%JAR%" if exist "%STAMP%" goto run

echo Building Tandem (a first build also downloads its libraries)... 1>&2
pushd "%~dp0"
call mvn -B -q -Dmaven.test.skip=true package 1>&2
set "STATUS=%ERRORLEVEL%"
popd
if not "%STATUS%"=="0" goto failed
echo built> "%STAMP%"

:run
rem The serial collector is the quickest here, but the JVM refuses to start if a second one is named.
set "COLLECTOR=-XX:+UseSerialGC"
set "GIVEN=- %TANDEM_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%"
set "GIVEN=%GIVEN:"=%"
if not "%GIVEN:-XX:+Use=%"=="%GIVEN%" set "COLLECTOR="
set TUNING="@%~dp0cli\threads.options"
for %%C in (rti join monitor dtss) do if "%~1"=="%%C" set "TUNING="
"%JAVA%" %TUNING% %COLLECTOR% %TANDEM_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%

:failed
echo error: the build failed. It needs JDK 17 or later, mvn on the PATH, and access to Maven Central 1>&2
exit /b 1
