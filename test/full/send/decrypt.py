"""Usage: decrypt.py FILE < PASSWORD > WORKBOOK

Has msoffcrypto-tool check the password and the file's integrity, and decrypt it.
"""

import sys

import msoffcrypto

with open(sys.argv[1], "rb") as encrypted:
    file = msoffcrypto.OfficeFile(encrypted)
    file.load_key(password=sys.stdin.buffer.read().decode(), verify_password=True)
    file.decrypt(sys.stdout.buffer, verify_integrity=True)
