; The Windows installer: for one user, with no administrator. building/nsis.py defines
; FOLDER, ICON, PICTURE, OUTPUT, VERSION, FILE_VERSION, SUMMARY and KILOBYTES.
;
; The records are in $LOCALAPPDATA\Tapbook. Nothing here may write to or delete that folder.

Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define HOME "$LOCALAPPDATA\Programs\Tapbook"
!define SHORTCUT "$SMPROGRAMS\Tapbook.lnk"
!define APPS_ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Tapbook"
!define STILL_OPEN 2
!define UNSUITABLE 3

Name "Tapbook"
OutFile "${OUTPUT}"
BrandingText "Tapbook ${VERSION}"

VIProductVersion "${FILE_VERSION}"
VIAddVersionKey "ProductName" "Tapbook"
VIAddVersionKey "ProductVersion" "${VERSION}"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "FileDescription" "Tapbook Setup"
VIAddVersionKey "LegalCopyright" "See the licenses folder"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${PICTURE}"
!define MUI_WELCOMEPAGE_TEXT "This installs Tapbook ${VERSION} for you on this computer. It needs \
    no administrator and no internet.$\r$\n$\r$\nIf Tapbook is already here, it is replaced, and \
    your records are kept."
!define MUI_FINISHPAGE_TEXT "Tapbook is in the Start menu."
!define MUI_FINISHPAGE_RUN "$INSTDIR\Tapbook.exe"
!define MUI_FINISHPAGE_RUN_TEXT "Open Tapbook now"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes the Tapbook program. Your records and backups \
    stay on this computer, and Tapbook finds them if you install it again."

!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows does not let a running program's file be opened for writing.
!macro RequireClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "Tapbook is open. Close it, then choose Retry." /SD IDCANCEL IDCANCEL`
      SetErrorLevel ${STILL_OPEN}
      Quit
    ${EndIf}
  ${Loop}
!macroend

; Only what an installer put there, by name. An older version's libraries must not be left to load.
!macro RemoveProgram
  !insertmacro RequireClosed "Tapbook.exe"
  !insertmacro RequireClosed "tapbook-cli.exe"
  Delete "$INSTDIR\Tapbook.exe"
  Delete "$INSTDIR\tapbook-cli.exe"
  RMDir /r "$INSTDIR\_internal"
  RMDir /r "$INSTDIR\licenses"
!macroend

Function .onInit
  StrCpy $INSTDIR "${HOME}" ; whatever /D= says, so that it is never the records' folder
  ${IfNot} ${RunningX64}
  ${OrIfNot} ${AtLeastWin10}
    MessageBox MB_ICONSTOP "Tapbook needs 64-bit Windows 10 or later." /SD IDOK
    SetErrorLevel ${UNSUITABLE}
    Quit
  ${EndIf}
FunctionEnd

Function un.onInit
  StrCpy $INSTDIR "${HOME}" ; wherever the uninstaller has been copied to
FunctionEnd

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}\*"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  CreateShortcut "${SHORTCUT}" "$INSTDIR\Tapbook.exe" "" "$INSTDIR\Tapbook.exe" 0 SW_SHOWNORMAL "" \
      "${SUMMARY}"

  WriteRegStr HKCU "${APPS_ENTRY}" DisplayName "Tapbook"
  WriteRegStr HKCU "${APPS_ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${APPS_ENTRY}" DisplayIcon "$INSTDIR\Tapbook.exe"
  WriteRegStr HKCU "${APPS_ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${APPS_ENTRY}" UninstallString '"$INSTDIR\Uninstall.exe"'
  WriteRegStr HKCU "${APPS_ENTRY}" QuietUninstallString '"$INSTDIR\Uninstall.exe" /S'
  WriteRegDWORD HKCU "${APPS_ENTRY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${APPS_ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${APPS_ENTRY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\Uninstall.exe"
  RMDir "$INSTDIR"
  Delete "${SHORTCUT}"
  DeleteRegKey HKCU "${APPS_ENTRY}"
SectionEnd
