@echo off
rem Starts the command with the Node that the package holds.
setlocal
set "EXECSCOPE_APP=%~dp0..\..\Execscope.exe"
"%~dp0..\command\node.exe" "%~dp0..\command\dist\execscope.cjs" %*
exit /b %errorlevel%
