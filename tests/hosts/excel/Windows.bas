' Stands in for InvWindows: a Python that starts unless it is broken, and can be killed.
Private isMended As Boolean, isRunning As Boolean, launches As Long, waits As Long, kept As String

Public Function InvFindServer() As Object
    If isRunning Then Set InvFindServer = New Server
End Function

Public Sub InvLaunch(ByVal python As String)
    launches = launches + 1
    isRunning = isMended Or Not STARTS_BROKEN
End Sub

Public Function InvStillRunning() As Boolean
    waits = waits + 1
    InvStillRunning = isRunning
End Function

Public Function InvLastWords() As String
    InvLastWords = "No module named numpy"
End Function

Public Function InvUsersPython() As String
End Function

Public Sub InvKeepFailure(ByVal words As String)
    kept = words
End Sub

Public Function InvInWizard() As Boolean
End Function

Public Function IsAlive() As Boolean
    IsAlive = isRunning
End Function

Public Function Tally() As String
    Tally = launches & " launches, " & waits & " waits, kept: " & kept
End Function

Public Function Mend() As String
    isMended = True
End Function

Public Function KillPython() As String
    isRunning = False
End Function

Public Function OneCall() As String
    OneCall = CStr(INV_EPQ_QUANTITY(100, 2, 1))
End Function
