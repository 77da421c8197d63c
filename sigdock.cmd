@echo off
rem Runs sigdock from a checkout, and builds it on first use. After changing the sources, run "mvn package".
setlocal
set "BUILT=%~dp0launcher\target\home\sigdock\sigdock"
if exist "%BUILT%\lib\sigdock.jar" goto run
echo sigdock: building; the first time takes a minute or two 1>&2
call mvn -B -q -f "%~dp0pom.xml" -P-lint -Dmaven.test.skip=true -pl launcher -am package <nul 1>&2
if errorlevel 1 exit /b 2
:run
if not defined SIGDOCK_CONFIG set "SIGDOCK_CONFIG=%~dp0config"
rem Without "call", which would expand the percent sign of --scale again.
"%BUILT%\bin\sigdock.cmd" %*
