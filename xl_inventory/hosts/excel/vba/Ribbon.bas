Option Explicit

Public Sub InvRibbon(control As IRibbonControl)
    InvPress control.Tag
End Sub
