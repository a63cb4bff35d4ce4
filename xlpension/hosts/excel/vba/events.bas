Option Explicit

Private WithEvents App As Application
Private opened As Collection
Private described As Boolean
Private message As String

Private Sub Workbook_Open()
    Dim book As Workbook
    Set App = Application
    For Each book In Application.Workbooks
        App_WorkbookOpen book
    Next book
    If Not ActiveWorkbook Is Nothing Then DescribeOnce
End Sub

Private Sub App_WorkbookOpen(ByVal Wb As Workbook)
    If Wb Is ThisWorkbook Then Exit Sub
    Rebind Wb
    ' Stored results hide #NAME? until the workbook's first calculation, so look again then.
    If opened Is Nothing Then Set opened = New Collection
    opened.Add Wb
End Sub

Private Sub App_WorkbookActivate(ByVal Wb As Workbook)
    DescribeOnce
End Sub

Private Sub App_AfterCalculate()
    Dim waiting As Collection, book As Variant
    Set waiting = opened
    Set opened = Nothing
    On Error Resume Next ' a workbook may have been closed since
    If Not waiting Is Nothing Then
        For Each book In waiting
            Rebind book
        Next book
    End If
    ShowLatestError
End Sub

Private Sub ShowLatestError()
    Dim latest As Variant, r As Long, c As Long
    If Not PensionCalled Then Exit Sub
    If PensionErred Then
        latest = PENSION_ERRORS()
        r = LBound(latest, 1) + 1
        c = LBound(latest, 2)
        message = Left$(Trim$(latest(r, c) & " " & latest(r, c + 1) & " " & latest(r, c + 2)) & ": " & latest(r, c + 3), 250)
        Application.StatusBar = message
    ElseIf message <> "" Then
        If CStr(Application.StatusBar) = message Then Application.StatusBar = False
        message = ""
    End If
    PensionCalled = False
    PensionErred = False
End Sub

' MacroOptions fails while no workbook is on show, and in some versions while this one is hidden.
Private Sub DescribeOnce()
    If described Then Exit Sub
    described = True
    On Error Resume Next
    DescribePensionFunctions
    If Err.Number <> 0 Then
        ThisWorkbook.IsAddin = False
        DescribePensionFunctions
        ThisWorkbook.IsAddin = True
    End If
    ThisWorkbook.Saved = True
End Sub
