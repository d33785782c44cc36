"""Usage: delete.py MASTER FOLDER < CASES

Has LibreOffice Calc carry out each case's deletions on the sheet "Data", and saves it as FOLDER/deleted<n>.xlsx.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(480):
        try:
            context = resolver.resolve(f"uno:{pipe};urp;StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        except NoConnectException:
            time.sleep(0.25)
    sys.exit("LibreOffice did not start.")


master, folder = (Path(argument).resolve() for argument in sys.argv[1:])
pipe = f"pipe,name=copycull{os.getpid()}"
profile = (folder / "deleting").as_uri()
office = subprocess.Popen(["soffice", f"-env:UserInstallation={profile}", "--headless", f"--accept={pipe};urp;"])
desktop = connect(pipe)
try:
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
finally:
    desktop.terminate()
    office.wait()
