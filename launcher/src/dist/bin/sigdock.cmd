@echo off
rem Starts sigdock. It needs Java 17 or later, from JAVA_HOME or the PATH.
setlocal
set "SIGDOCK_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%SIGDOCK_HOME%\lib\jvm.options" %SIGDOCK_JAVA_OPTIONS% -cp "%SIGDOCK_HOME%\lib\*;%SIGDOCK_HOME%\bundles\sigdock-api.jar" io.sigdock.launcher.Main %*
exit /b %ERRORLEVEL%
