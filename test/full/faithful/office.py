"""Starts LibreOffice without a window, for scripts that drive it."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager

import uno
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


@contextmanager
def running_office(folder):
    """Gives its desktop. Its profile goes into the folder."""
    pipe = f"pipe,name=copycull{os.getpid()}"
    profile = (folder / "driven").as_uri()
    command = ["soffice", f"-env:UserInstallation={profile}", "--headless", f"--accept={pipe};urp;"]
    office = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    desktop = connect(pipe)
    try:
        yield desktop
    finally:
        desktop.terminate()
        office.wait()
