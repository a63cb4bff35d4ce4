Private python As Object
Private failure As String
' Read by the add-in after each calculation, for the status bar.
Public PensionCalled As Boolean
Public PensionErred As Boolean

' What an argument holds. Value2 keeps every digit; Value keeps dates as dates.
Private Function Held(ByRef argument As Variant, ByVal withDates As Boolean) As Variant
    If IsMissing(argument) Then
        Held = Empty
    ElseIf Not IsObject(argument) Then
        Held = argument
    ElseIf argument.Areas.Count > 1 Then
        Held = CVErr(xlErrRef) ' Value would give the first area alone
    ElseIf withDates Then
        Held = argument.Value
    Else
        Held = argument.Value2
    End If
End Function

Private Function Calculated(ByVal called As String, ByVal arguments As Variant) As Variant
    Dim result As Variant
    ' If Python has died, the second try starts it again.
    If Not Answered(called, arguments, result) Then
        If Not Answered(called, arguments, result) Then result = Unanswered(called)
    End If
    If called <> "PENSION_ERRORS" Then PensionCalled = True
    ShowErrors result
    Calculated = result
End Function

Private Function Answered(ByVal called As String, ByRef arguments As Variant, ByRef result As Variant) As Boolean
    On Error GoTo failed
    ' Kept, because XLPy reads all its settings again on every use.
    If python Is Nothing Then Set python = XLPy
    result = python.CallUDF("xlpension.udfs", called, arguments)
    If called <> "PENSION_ERRORS" Then failure = ""
    Answered = called <> "PENSION_ERRORS" Or failure = ""
    Exit Function
failed:
    failure = Err.Description
    Set python = Nothing
End Function

Private Function Unanswered(ByVal called As String) As Variant
    Dim report(0 To 1, 0 To 3) As Variant
    Unanswered = "#VALUE!"
    If called <> "PENSION_ERRORS" Then Exit Function
    report(0, 0) = "function": report(0, 1) = "argument": report(0, 2) = "value": report(0, 3) = "cause"
    report(1, 0) = "": report(1, 1) = "Python": report(1, 2) = ""
    report(1, 3) = "did not answer; run xlpension doctor. " & Left$(failure, 200)
    Unanswered = report
End Function

' Python can only send an error value as text, which SUM would skip without a sign.
Private Sub ShowErrors(ByRef result As Variant)
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        result = Shown(result)
    ElseIf HasColumns(result) Then
        For c = LBound(result, 2) To UBound(result, 2)
            For r = LBound(result, 1) To UBound(result, 1)
                If VarType(result(r, c)) = vbString Then result(r, c) = Shown(result(r, c))
            Next r
        Next c
    Else
        For r = LBound(result) To UBound(result)
            result(r) = Shown(result(r))
        Next r
    End If
End Sub

Private Function Shown(ByVal content As Variant) As Variant
    Shown = content
    If VarType(content) <> vbString Then Exit Function
    If content = "#VALUE!" Then Shown = CVErr(xlErrValue): PensionErred = True
    If content = "#NUM!" Then Shown = CVErr(xlErrNum): PensionErred = True
End Function

Private Function HasColumns(ByRef values As Variant) As Boolean
    On Error GoTo flat
    HasColumns = UBound(values, 2) >= LBound(values, 2)
flat:
End Function

Private Sub Describe(ByVal called As String, ByVal purpose As String, ByVal arguments As String)
    Dim helps() As String, n As Long
    called = "'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & called
    If arguments = "" Then
        Application.MacroOptions Macro:=called, Description:=purpose, Category:=WIZARD_CATEGORY
        Exit Sub
    End If
    helps = Split(arguments, " ")
    For n = 0 To UBound(helps)
        helps(n) = ArgumentHelp(helps(n))
    Next n
    Application.MacroOptions Macro:=called, Description:=purpose, Category:=WIZARD_CATEGORY, ArgumentDescriptions:=helps
End Sub
