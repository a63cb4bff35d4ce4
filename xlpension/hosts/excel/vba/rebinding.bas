Attribute VB_Name = "xlpension_rebinding"
Option Explicit
Option Private Module

' Excel saves a call to an add-in as a link to that add-in's path, which differs on every machine.
Private Const ADDIN As String = "xlpension.xlam"

' Enter our formulas again where they show #NAME? or point to another copy of the add-in.
Public Sub Rebind(ByVal book As Workbook)
    Dim sheet As Worksheet, cell As Range, found As Range, linked As Boolean, wasSaved As Boolean
    wasSaved = book.Saved
    linked = MayLinkToAddin(book)
    For Each sheet In book.Worksheets
        Set found = Candidates(sheet, linked)
        If Not found Is Nothing Then
            For Each cell In found.Cells
                RebindCell cell
            Next cell
        End If
    Next sheet
    If wasSaved Then book.Saved = True
End Sub

Private Function MayLinkToAddin(ByVal book As Object) As Boolean
    Dim sources As Variant
    MayLinkToAddin = True
    On Error GoTo unknown
    sources = book.LinkSources(xlExcelLinks)
    MayLinkToAddin = False
    If IsArray(sources) Then MayLinkToAddin = InStr(1, Join(sources), ADDIN, vbTextCompare) > 0
unknown:
End Function

Private Function Candidates(ByVal sheet As Worksheet, ByVal linked As Boolean) As Range
    On Error GoTo none ' SpecialCells raises an error when there are none
    If linked Then
        Set Candidates = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
    Else
        Set Candidates = sheet.UsedRange.SpecialCells(xlCellTypeFormulas, xlErrors)
    End If
none:
End Function

Private Sub RebindCell(ByVal cell As Object)
    Dim written As String, bare As String, spills As Boolean
    written = cell.Formula
    If Not CallsOurs(Unlinked(written)) Then Exit Sub
    If Unlinked(written) = written And Not ShowsNameError(cell) Then Exit Sub
    ' Formula2 keeps a formula spilling, and is missing before Excel 365.
    On Error Resume Next
    written = cell.Formula2
    spills = Err.Number = 0
    On Error GoTo untouched ' a protected cell, or an array formula of over 255 characters
    bare = Unlinked(written)
    If cell.HasArray Then
        If cell.Address = cell.CurrentArray.Cells(1, 1).Address Then cell.CurrentArray.FormulaArray = bare
    ElseIf spills Then
        cell.Formula2 = bare
    Else
        cell.Formula = bare
    End If
untouched:
End Sub

Private Function ShowsNameError(ByVal cell As Object) As Boolean
    If IsError(cell.Value) Then ShowsNameError = CLng(cell.Value) = xlErrName
End Function

' The formula without paths to the add-in. Every other piece between quotes is the user's text.
Public Function Unlinked(ByVal written As String) As String
    Dim pieces() As String, n As Long, start As Long, finish As Long, called As Variant
    pieces = Split(written, """")
    For n = 0 To UBound(pieces) Step 2
        Do
            finish = InStr(1, pieces(n), "\" & ADDIN & "'!", vbTextCompare)
            If finish = 0 Then finish = InStr(1, pieces(n), "/" & ADDIN & "'!", vbTextCompare)
            If finish = 0 Then Exit Do
            start = InStrRev(Replace(Left$(pieces(n), finish), "''", "__"), "'")
            If start = 0 Then Exit Do
            pieces(n) = Left$(pieces(n), start - 1) & Mid$(pieces(n), finish + Len(ADDIN) + 3)
        Loop
        If InStr(pieces(n), "!") > 0 Or InStr(1, pieces(n), "_xludf.", vbTextCompare) > 0 Then
            pieces(n) = Without(pieces(n), ADDIN & "!", "")
            For Each called In Split(PensionFunctions(), " ")
                pieces(n) = Without(pieces(n), "_xludf.", called & "(")
            Next called
        End If
    Next n
    Unlinked = Join(pieces, """")
End Function

Private Function Without(ByVal code As String, ByVal prefix As String, ByVal before As String) As String
    Dim start As Long
    Do
        start = WordAt(code, prefix & before)
        If start = 0 Then Exit Do
        code = Left$(code, start - 1) & Mid$(code, start + Len(prefix))
    Loop
    Without = code
End Function

Public Function CallsOurs(ByVal written As String) As Boolean
    Dim pieces() As String, n As Long, called As Variant
    pieces = Split(written, """")
    For n = 0 To UBound(pieces) Step 2
        For Each called In Split(PensionFunctions(), " ")
            If WordAt(pieces(n), called & "(") > 0 Then CallsOurs = True: Exit Function
        Next called
    Next n
End Function

' Where a word stands in the code, other than as the end of a longer name; or 0.
Private Function WordAt(ByVal code As String, ByVal word As String) As Long
    Dim start As Long
    start = InStr(1, code, word, vbTextCompare)
    Do While start > 1
        If Not Mid$(code, start - 1, 1) Like "[A-Za-z0-9_.!]" Then Exit Do
        start = InStr(start + 1, code, word, vbTextCompare)
    Loop
    WordAt = start
End Function
