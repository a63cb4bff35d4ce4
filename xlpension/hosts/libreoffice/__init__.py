"""LibreOffice Calc.

The functions are Basic wrappers and not an add-in, although only an add-in is listed in the
Function Wizard. An add-in is handed 0 for a blank cell, so a blank rate would pass for 0%; and in
LibreOffice 7.4 its functions show #NAME? in an opened xlsx and are saved under other names.
"""
