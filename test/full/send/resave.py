"""Usage: resave.py FILE < PASSWORD > WORKBOOK

Has LibreOffice Calc open an encrypted file, and save it with its own encryption under the same password.
"""

import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import NamedValue, PropertyValue

file = Path(sys.argv[1]).resolve()
saved = file.with_name("resaved.xlsx")
password = sys.stdin.buffer.read().decode()
# Given only "Password", Calc saves an .xlsx without encryption.
keys = uno.Any("[]com.sun.star.beans.NamedValue", (NamedValue("OOXPassword", password), NamedValue("CryptoType", "Standard")))
to_open = (PropertyValue("Hidden", 0, True, 0), PropertyValue("Password", 0, password, 0))
to_save = (PropertyValue("FilterName", 0, "Calc MS Excel 2007 XML", 0), PropertyValue("EncryptionData", 0, keys, 0))
address = f"pipe,name={file.parent.name};urp;"
command = ["soffice", f"-env:UserInstallation={file.with_name('profile').as_uri()}", "--headless", f"--accept={address}"]

with subprocess.Popen(command, stdout=subprocess.DEVNULL) as office:
    resolver = uno.getComponentContext().ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    services = None
    while services is None and office.poll() is None:
        try:
            services = resolver.resolve(f"uno:{address}StarOffice.ServiceManager")
        except uno.getClass("com.sun.star.connection.NoConnectException"):
            time.sleep(0.25)
    desktop = services.createInstance("com.sun.star.frame.Desktop")
    try:
        book = desktop.loadComponentFromURL(file.as_uri(), "_blank", 0, to_open)
        book.storeToURL(saved.as_uri(), to_save)
        book.close(True)
    finally:
        desktop.terminate()
sys.stdout.buffer.write(saved.read_bytes())
