"""Usage: delete.py MASTER FOLDER < CASES

Has LibreOffice Calc carry out each case's deletions on the sheet "Data", and saves it as FOLDER/deleted<n>.xlsx.
"""

import json
import sys
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from office import running_office

master, folder = (Path(argument).resolve() for argument in sys.argv[1:])
with running_office(folder) as desktop:
    for number, deletions in enumerate(json.load(sys.stdin)):
        book = desktop.loadComponentFromURL(master.as_uri(), "_blank", 0, (PropertyValue("Hidden", 0, True, 0),))
        sheet = book.Sheets.getByName("Data")
        for mode, cells in deletions:
            address = sheet.getCellRangeByName(cells).RangeAddress
            sheet.removeRange(address, uno.Enum("com.sun.star.sheet.CellDeleteMode", mode))
        book.calculateAll()
        as_xlsx = PropertyValue("FilterName", 0, "Calc MS Excel 2007 XML", 0)
        book.storeToURL((folder / f"deleted{number}.xlsx").as_uri(), (as_xlsx,))
        book.close(True)
