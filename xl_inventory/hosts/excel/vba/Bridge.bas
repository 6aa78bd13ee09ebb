Option Explicit
Option Private Module

' Carries calls to Python and back. The arithmetic is all in Python.

Private Const ADDIN_FILE As String = "xl_inventory.xlam"
Private Const BOX_HOLDS As Long = 900

Public Function InvCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim i As Long, values() As Variant
    On Error GoTo unanswered
    If InvInWizard() Then GoTo unanswered
    If DefersToAddin() Then
        InvCall = Application.Run("'" & ADDIN_FILE & "'!InvCall", functionName, arguments)
        Exit Function
    End If
    ReDim values(0 To UBound(arguments))
    For i = 0 To UBound(arguments)
        If IsObject(arguments(i)) Then
            values(i) = ValuesOf(arguments(i))
        ElseIf Not IsMissing(arguments(i)) Then
            values(i) = arguments(i)
        End If
    Next i
    InvCall = WithRealErrors(InvAsk(functionName & DateSystem(), values, False))
    Exit Function
unanswered:
    InvCall = CVErr(2042)
End Function

Public Sub InvPress(ByVal action As String)
    Dim page As Variant
    If DefersToAddin() Then
        Application.Run "'" & ADDIN_FILE & "'!InvPress", action
    Else
        For Each page In InvPages(InvReply(action))
            MsgBox page, vbInformation, "Inventory"
        Next page
    End If
End Sub

' A message box drops what comes after about 1,024 characters, so a long message is parted between words.
Public Function InvPages(ByVal message As String) As Variant
    Dim pages As String, size As Long
    Do While Len(message) > BOX_HOLDS
        size = InStrRev(Left(message, BOX_HOLDS), " ")
        If size = 0 Then size = BOX_HOLDS
        pages = pages & Left(message, size) & "..." & Chr(1)
        message = Mid(message, size + 1)
    Loop
    InvPages = Split(pages & message, Chr(1))
End Function

' Runs a button, and gives what to tell the user. Cells that Python failed to answer are calculated again first.
Public Function InvReply(ByVal action As String) As String
    Dim calculation As Variant, hadEvents As Variant
    If IsCalledByCell() Then Exit Function
    On Error GoTo unanswered
    If InvForgetFailure() Or action = "reconnect" Then
        InvReply = "Connected to " & InvAsk("INV_ADDIN", Array(0), False) & "."
        If Not ActiveWorkbook Is Nothing Then Application.CalculateFull
    End If
    If action = "reconnect" Then Exit Function
    If ActiveWorkbook Is Nothing Then
        If Not Application.ActiveProtectedViewWindow Is Nothing Then
            InvReply = "This workbook is in Protected View. Press Enable Editing, and then the button again."
            Exit Function
        End If
        Workbooks.Add
    End If
    NoteSettings calculation, hadEvents
    InvReply = InvAsk("press", Array(action), True)
    RestoreSettings calculation, hadEvents
    Exit Function
unanswered:
    InvReply = "Python did not answer. Choose Check the add-in in the Start menu or, if it is not there, " _
        & "run xl-inventory addin check." & vbLf & vbLf & Err.Description
    RestoreSettings calculation, hadEvents
End Function

' Python turns calculation and events off while it draws. If it dies meanwhile, only we can turn them on again.
Private Sub NoteSettings(calculation As Variant, hadEvents As Variant)
    On Error Resume Next
    calculation = Application.Calculation
    hadEvents = Application.EnableEvents
End Sub

Private Sub RestoreSettings(ByVal calculation As Variant, ByVal hadEvents As Variant)
    On Error Resume Next
    If Not IsEmpty(calculation) Then
        If Application.Calculation <> calculation Then Application.Calculation = calculation
    End If
    If Not IsEmpty(hadEvents) Then Application.EnableEvents = hadEvents
End Sub

Public Sub InvSensitivity()
    InvPress "sensitivity"
End Sub

Private Function IsCalledByCell() As Boolean
    On Error GoTo noCell
    IsCalledByCell = Application.Caller.Row > 0
noCell:
End Function

' Python counts dates from 1900, and is told by the function's name if the calling workbook does not.
Private Function DateSystem() As String
    On Error GoTo usual
    If Application.Caller.Worksheet.Parent.Date1904 Then DateSystem = "_1904"
usual:
End Function

' A workbook that carries these macros leaves the work to the add-in, if that is loaded.
Private Function DefersToAddin() As Boolean
    On Error GoTo notLoaded
    DefersToAddin = Workbooks(ADDIN_FILE).Name <> ThisWorkbook.Name
notLoaded:
End Function

' Value rounds a currency cell to four decimals, and Value2 makes a date a plain number, so each gives its part.
Private Function ValuesOf(ByVal source As Object) As Variant
    Dim exact As Variant, typed As Variant, i As Long, j As Long
    If source.Areas.Count > 1 Then
        ValuesOf = CVErr(2015)
        Exit Function
    End If
    exact = source.Value2
    On Error GoTo beyondItsFormat
    typed = source.Value
    If IsArray(exact) Then
        For j = LBound(exact, 2) To UBound(exact, 2)
            For i = LBound(exact, 1) To UBound(exact, 1)
                If VarType(typed(i, j)) = vbDate Then exact(i, j) = typed(i, j)
            Next i
        Next j
    ElseIf VarType(typed) = vbDate Then
        exact = typed
    End If
beyondItsFormat:
    ValuesOf = exact
End Function

' xlwings returns one value, one row, or rows and columns.
Private Function WithRealErrors(ByVal result As Variant) As Variant
    Dim i As Long, j As Long
    If Not IsArray(result) Then
        result = RealError(result)
    ElseIf HasColumns(result) Then
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                result(i, j) = RealError(result(i, j))
            Next j
        Next i
    Else
        For i = LBound(result) To UBound(result)
            result(i) = RealError(result(i))
        Next i
    End If
    WithRealErrors = result
End Function

Private Function HasColumns(ByVal values As Variant) As Boolean
    On Error GoTo oneRow
    HasColumns = UBound(values, 2) >= LBound(values, 2)
    Exit Function
oneRow:
    HasColumns = False
End Function

Private Function RealError(ByVal value As Variant) As Variant
    RealError = value
    If VarType(value) <> vbString Then Exit Function
    Select Case value
        Case "#NULL!": RealError = CVErr(2000)
        Case "#DIV/0!": RealError = CVErr(2007)
        Case "#VALUE!": RealError = CVErr(2015)
        Case "#REF!": RealError = CVErr(2023)
        Case "#NAME?": RealError = CVErr(2029)
        Case "#NUM!": RealError = CVErr(2036)
        Case "#N/A": RealError = CVErr(2042)
    End Select
End Function
