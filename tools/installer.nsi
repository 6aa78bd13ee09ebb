; The installer for one user. make_installer.py defines STAGE, SAMPLES, VERSION and OUTPUT.
; It ends with 0 if all is in place, 1 if the add-in needs something more, and 2 if nothing was changed.

Target amd64-unicode
Name "xl_inventory"
OutFile "${OUTPUT}"
RequestExecutionLevel user
InstallDir "$LOCALAPPDATA\Programs\xl_inventory"
SetCompressor zlib
ManifestDPIAware true
BrandingText "xl_inventory ${VERSION}"

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\xl_inventory"
!define MENU "$SMPROGRAMS\xl_inventory"
!define WORKBOOKS "$DOCUMENTS\xl_inventory"
!define COMMAND '"$INSTDIR\runtime\python.exe" -m xl_inventory'
InstallDirRegKey HKCU "${KEY}" InstallLocation

!include LogicLib.nsh
!include MUI2.nsh
!define MUI_WELCOMEPAGE_TEXT "This adds the Inventory tab to Excel, for you alone. It needs no administrator and no \
    network, and leaves any other Python as it is.$\n$\nSample workbooks go into the folder xl_inventory in your \
    Documents. Files that are there already are kept.$\n$\nClose Excel before you go on."
!define MUI_FINISHPAGE_TEXT "Start Excel, and look for the Inventory tab.$\n$\nIf it is not there, choose Check the \
    add-in in the Start menu."
!define MUI_FINISHPAGE_SHOWREADME "${WORKBOOKS}\sample_export.xlsx"
!define MUI_FINISHPAGE_SHOWREADME_TEXT "Open the tutorial's workbook"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Stop words
    MessageBox MB_OK|MB_ICONSTOP "${words}" /SD IDOK
    SetErrorLevel 2
    Abort "Nothing was changed."
!macroend

; Excel holds the add-in and its Python open. So may LibreOffice or a command: a running program cannot be written to.
!macro WaitUntilFree
    ${Do}
        FindWindow $0 "XLMAIN"
        StrCpy $1 "Excel is open. Save your work and close it, then press Retry."
        ${If} $0 = 0
            StrCpy $1 ""
            FindFirst $2 $3 "$INSTDIR\runtime\python*.exe"
            ${DoWhile} $3 != ""
                ClearErrors
                FileOpen $4 "$INSTDIR\runtime\$3" a
                ${If} ${Errors}
                    StrCpy $1 "xl_inventory is in use. Close your spreadsheets, then press Retry."
                ${Else}
                    FileClose $4
                ${EndIf}
                FindNext $2 $3
            ${Loop}
            FindClose $2
        ${EndIf}
        ${If} $1 == ""
            ${Break}
        ${ElseIf} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$1" /SD IDCANCEL IDCANCEL`
            SetErrorLevel 2
            Abort "Nothing was changed."
        ${EndIf}
    ${Loop}
!macroend

!macro RemoveOurFolders
    RMDir /r "$INSTDIR\runtime"
    RMDir /r "$INSTDIR\licences"
!macroend

Section
    ${IfNot} ${FileExists} "$INSTDIR\xl-inventory.cmd"
        ${If} ${FileExists} "$INSTDIR\runtime\*.*"
        ${OrIf} ${FileExists} "$INSTDIR\licences\*.*"
            !insertmacro Stop "$INSTDIR holds another program's files. Choose another folder."
        ${EndIf}
    ${EndIf}
    !insertmacro WaitUntilFree
    !insertmacro RemoveOurFolders

    ; These come first, so that an install that is cut short can be repeated or removed.
    SetOutPath "$INSTDIR"
    FileOpen $0 "$INSTDIR\xl-inventory.cmd" w
    FileWrite $0 '@"%~dp0runtime\python.exe" -m xl_inventory %*$\r$\n'
    FileClose $0
    FileOpen $0 "$INSTDIR\check.cmd" w
    FileWrite $0 '@"%~dp0runtime\python.exe" -m xl_inventory addin check$\r$\n@pause$\r$\n'
    FileClose $0
    WriteUninstaller "$INSTDIR\uninstall.exe"
    WriteRegStr HKCU "${KEY}" DisplayName "xl_inventory"
    WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${KEY}" NoModify 1
    WriteRegDWORD HKCU "${KEY}" NoRepair 1

    DetailPrint "Copying Python and its libraries"
    SetDetailsPrint none
    File /r "${STAGE}/*"
    SetDetailsPrint both

    SetOutPath "${WORKBOOKS}"
    SetOverwrite off
    File "${SAMPLES}/*.xlsx" "${SAMPLES}/*.csv"
    SetOverwrite on
    CreateDirectory "${MENU}"
    CreateShortcut "${MENU}\Inventory tutorial.lnk" "${WORKBOOKS}\sample_export.xlsx"
    CreateShortcut "${MENU}\Inventory workbooks.lnk" "${WORKBOOKS}"
    CreateShortcut "${MENU}\Check the add-in.lnk" "$INSTDIR\check.cmd"

    DetailPrint "Putting the add-in in place"
    nsExec::Exec '${COMMAND} addin install'
    Pop $0
    ${If} $0 != 0
        SetErrorLevel 1
        MessageBox MB_OK|MB_ICONEXCLAMATION "The files are installed, but the add-in may not work yet. Choose Check \
            the add-in in the Start menu: it says why, and what to ask IT for." /SD IDOK
    ${EndIf}
SectionEnd

Section Uninstall
    !insertmacro WaitUntilFree
    nsExec::Exec '${COMMAND} addin uninstall'
    Pop $0
    Delete "$APPDATA\Microsoft\Excel\XLSTART\xl_inventory.xlam"  ; also if that Python no longer starts
    Delete "${MENU}\Inventory tutorial.lnk"
    Delete "${MENU}\Inventory workbooks.lnk"
    Delete "${MENU}\Check the add-in.lnk"
    RMDir "${MENU}"
    !insertmacro RemoveOurFolders
    Delete "$INSTDIR\xl-inventory.cmd"
    Delete "$INSTDIR\check.cmd"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    DeleteRegKey HKCU "${KEY}"
SectionEnd
