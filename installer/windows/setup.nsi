; The Windows setup program. build.py compiles it, and defines VERSION, FILES, SETUP and SIZE_KB.
Unicode true
; Debian's NSIS can make a 64-bit program, which runs under a Wine that has no 32-bit half. The Windows one cannot.
!if /FileExists "${NSISDIR}\Stubs\zlib-amd64-unicode"
  Target amd64-unicode
!endif
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor zlib
Name "emgmouse"
OutFile "${SETUP}"

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define WINDOWS "Software\Microsoft\Windows\CurrentVersion"
!define ENTRY "${WINDOWS}\Uninstall\emgmouse"
; The folder cannot be chosen, so that removing it can never take anything else along.
!define FOLDER "$LOCALAPPDATA\Programs\emgmouse"

!define MUI_ICON "${FILES}\emgmouse.ico"
!define MUI_UNICON "${FILES}\emgmouse.ico"
!define MUI_WELCOMEPAGE_TEXT "This installs emgmouse ${VERSION} for you alone. It needs no administrator, and keeps your profiles.$\n$\nIf emgmouse is running, it stops for a few seconds and then starts again."
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_FUNCTION Start
!define MUI_UNCONFIRMPAGE_TEXT_TOP "emgmouse will stop working the mouse, and be removed. Your profiles are kept."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Var Started

; Leaves 0 in $0 if it succeeded.
!macro Emgmouse python words
  nsExec::Exec /TIMEOUT=120000 '"$INSTDIR\${python}\python.exe" -m emgmouse ${words}'
  Pop $0
!macroend

; Leaves the error flag set if the folder stays in use. Windows renames no folder that has open files.
!macro MoveAside
  RMDir /r "$INSTDIR\old"
  ClearErrors
  ${If} ${FileExists} "$INSTDIR\python\*"
    ${For} $1 1 20
      ClearErrors
      Rename "$INSTDIR\python" "$INSTDIR\old"
      ${IfNot} ${Errors}
        ${Break}
      ${EndIf}
      Sleep 500
      SetErrors
    ${Next}
  ${EndIf}
!macroend

Function .onInit
  StrCpy $INSTDIR "${FOLDER}"
  ${IfNot} ${AtLeastWin10}
    MessageBox MB_ICONSTOP "emgmouse needs Windows 10 or later." /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Function un.onInit
  StrCpy $INSTDIR "${FOLDER}"
FunctionEnd

Function Start
  ${If} $Started != "yes"
    StrCpy $Started "yes"
    Exec '"$INSTDIR\python\pythonw.exe" -m emgmouse'
  ${EndIf}
FunctionEnd

Section
  ; The slow part comes first, while the old version still works the mouse.
  RMDir /r "$INSTDIR\new"
  SetOutPath "$INSTDIR\new"
  File /r "${FILES}\python\*"
  SetOutPath "$INSTDIR"
  File /r "${FILES}\firmware"
  File "${FILES}\emgmouse.cmd" "${FILES}\emgmouse.ico"
  DetailPrint "Preparing for a quick first start"
  !insertmacro Emgmouse new "demo --headless"

  !insertmacro Emgmouse new quit
  StrCpy $2 $0
  !insertmacro MoveAside
  ${IfNot} ${Errors}
    Rename "$INSTDIR\new" "$INSTDIR\python"
  ${EndIf}
  ${If} ${Errors}
    StrCpy $3 "in use"
    Rename "$INSTDIR\old" "$INSTDIR\python"
  ${EndIf}
  ; The user may have no other mouse to finish this with.
  ${If} $2 == 0
    Call Start
  ${EndIf}
  RMDir /r "$INSTDIR\new"
  ${If} $3 == "in use"
    MessageBox MB_ICONSTOP "Some of emgmouse's files are in use. Close its windows, and run this again." /SD IDOK
    Abort
  ${EndIf}
  RMDir /r "$INSTDIR\old"

  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\emgmouse.lnk" "$INSTDIR\python\pythonw.exe" "-m emgmouse" "$INSTDIR\emgmouse.ico"
  CreateShortcut "$SMPROGRAMS\emgmouse doctor.lnk" "$SYSDIR\cmd.exe" "/k emgmouse.cmd doctor" "$INSTDIR\emgmouse.ico"
  WriteRegStr HKCU "${ENTRY}" DisplayName "emgmouse"
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\emgmouse.ico"
  WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" EstimatedSize ${SIZE_KB}
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
SectionEnd

Section Uninstall
  SetOutPath "$TEMP"
  !insertmacro Emgmouse python quit
  !insertmacro MoveAside
  ${If} ${Errors}
    MessageBox MB_ICONSTOP "Some of emgmouse's files are in use. Close its windows, and try again." /SD IDOK
    Abort
  ${EndIf}
  Delete "$SMPROGRAMS\emgmouse.lnk"
  Delete "$SMPROGRAMS\emgmouse doctor.lnk"
  DeleteRegValue HKCU "${WINDOWS}\Run" emgmouse
  DeleteRegValue HKCU "${WINDOWS}\Explorer\StartupApproved\Run" emgmouse
  ; The log and the running instance's address. The profiles are in $APPDATA\emgmouse\profiles.
  RMDir /r "$LOCALAPPDATA\emgmouse"
  Delete "$APPDATA\emgmouse\last-profile"
  RMDir /r "$INSTDIR"
  DeleteRegKey HKCU "${ENTRY}"
SectionEnd
