' Written by the xl_inventory extension, and rewritten when it starts. The arithmetic is all in Python.
Option Explicit

Function InvArgument(Optional value)
    If IsMissing(value) Then InvArgument = "" Else InvArgument = value
End Function

Function InvDateSystem() As String
    On Error GoTo usual
    If ThisComponent.NullDate.Year = 1904 Then InvDateSystem = "_1904"
usual:
End Function

' Without the handler, a removed extension would raise a dialog for every cell.
Function InvCall(functionName As String, arguments)
    Dim result, row, i As Long, j As Long
    On Error GoTo unanswered
    result = CreateUnoService("xlinventory.Functions").callFunction(functionName & InvDateSystem(), arguments)
    If IsArray(result) Then
        Dim table(UBound(result), UBound(result(0)))
        For i = 0 To UBound(result)
            row = result(i)
            For j = 0 To UBound(row)
                table(i, j) = row(j)
            Next j
        Next i
        InvCall = table
    Else
        InvCall = result
    End If
    Exit Function
unanswered:
    InvCall = "xl_inventory is not installed"
End Function
