Option Explicit

' Carries calls to Python and back. The arithmetic is all in Python.

Private Const UDF_MODULE As String = "xl_inventory.hosts.excel.udfs"

Public Function InvCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    On Error GoTo unanswered
    InvCall = WithRealErrors(XLPy().CallUDF(UDF_MODULE, functionName, arguments))
    Exit Function
unanswered:
    InvCall = CVErr(2042)
End Function

Public Sub InvPress(ByVal action As String)
    Dim message As String
    On Error GoTo unanswered
    If ActiveWorkbook Is Nothing Then Workbooks.Add
    message = XLPy().CallUDF(UDF_MODULE, "press", Array(action), ActiveWorkbook)
    If message <> "" Then MsgBox message, vbInformation, "Inventory"
    Exit Sub
unanswered:
    MsgBox "Python did not answer. Run: xl-inventory addin check" & vbLf & vbLf & Err.Description, _
        vbExclamation, "Inventory"
End Sub

Public Sub InvSensitivity()
    InvPress "sensitivity"
End Sub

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
