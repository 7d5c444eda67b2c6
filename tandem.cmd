@echo off
rem Starts Tandem from a checkout, building it first if it is missing. After changing the sources, run "mvn package".
setlocal
set "JAR=%~dp0cli\target\tandem.jar"
set "STAMP=%~dp0cli\target\launcher.stamp"
if exist "%JAR%" if exist "%STAMP%" goto run

echo Building Tandem (a first build also downloads its libraries)... 1>&2
pushd "%~dp0"
call mvn -B -q -Dmaven.test.skip=true -pl cli,examples -am package 1>&2
set "STATUS=%ERRORLEVEL%"
popd
if not "%STATUS%"=="0" goto failed
echo built> "%STAMP%"

:run
rem With no "call", the other script takes over, and the arguments are not expanded twice.
"%~dp0cli\bin\tandem.cmd" %*

:failed
echo error: the build failed. It needs JDK 17 or later, mvn on the PATH, and access to Maven Central 1>&2
exit /b 1
