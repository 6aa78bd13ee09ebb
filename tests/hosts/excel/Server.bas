' Stands in for xlwings' COM server: arguments go out as COM would deliver them, and rows come back as a 2-D array.
Public Function CallUDF(moduleName, functionName, arguments)
    Dim plain(), result, row, script, i, j
    If Not IsAlive() Then Err.Raise 462
    ReDim plain(UBound(arguments))
    For i = 0 To UBound(arguments)
        plain(i) = arguments(i)
    Next i
    Set script = ThisComponent.getScriptProvider().getScript( _
        "vnd.sun.star.script:xl_inventory_task.py$call_python?language=Python&location=user")
    result = script.invoke(Array(moduleName, functionName, plain), Array(), Array())
    CallUDF = result
    If Not IsArray(result) Then Exit Function
    If Not IsArray(result(0)) Then Exit Function
    Dim table(UBound(result), UBound(result(0)))
    For i = 0 To UBound(result)
        row = result(i)
        For j = 0 To UBound(row)
            table(i, j) = row(j)
        Next j
    Next i
    CallUDF = table
End Function
