"""Usage: calc.py FOLDER

LibreOffice Calc in Excel's place. Each line of the input is a JSON list of calls, [name, arguments...], and is answered
by a line with the list of their results, or with {"error": text}. A range is [sheet, top, left, bottom, right], from 0.
"""

import json
import sys
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.sheet import CellFlags

sys.path.insert(0, str(Path(__file__).parent.parent / "faithful"))
from office import running_office

LAST_COLUMN = 16383
CONTENTS = CellFlags.VALUE | CellFlags.DATETIME | CellFlags.STRING | CellFlags.FORMULA
ROLES = {"Values": "values-y", "Categories": "categories"}


class Book:
    def __init__(self, desktop):
        self.desktop = desktop

    def open(self, path):
        hidden = PropertyValue("Hidden", 0, True, 0)
        self.book = self.desktop.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, (hidden,))
        self.book.calculateAll()
        # Formulas go in and out as Excel spells them.
        self.parser = self.book.createInstance("com.sun.star.sheet.FormulaParser")
        self.parser.CompileEnglish = True
        self.parser.FormulaConvention = uno.getConstantByName("com.sun.star.sheet.AddressConvention.XL_OOX")
        mapper = self.book.createInstance("com.sun.star.sheet.FormulaOpCodeMapper")
        language = uno.getConstantByName("com.sun.star.sheet.FormulaLanguage.OOXML")
        self.parser.OpCodeMap = mapper.getAvailableMappings(language, 0x7FFFFFFF)

    def save(self, path):
        self.book.calculateAll()
        self.book.storeToURL(Path(path).as_uri(), (PropertyValue("FilterName", 0, "Calc MS Excel 2007 XML", 0),))
        self.book.close(True)

    def sheet(self, name):
        return self.book.Sheets.getByName(name)

    def cells(self, area):
        sheet, top, left, bottom, right = area
        return self.sheet(sheet).getCellRangeByPosition(left, top, right, bottom)

    def sheetNames(self):
        return self.book.Sheets.ElementNames

    def delete(self, area):
        mode = "ROWS" if area[4] - area[2] == LAST_COLUMN else "UP"
        self.sheet(area[0]).removeRange(self.cells(area).RangeAddress, uno.Enum("com.sun.star.sheet.CellDeleteMode", mode))

    def insert(self, area):
        mode = "ROWS" if area[4] - area[2] == LAST_COLUMN else "DOWN"
        self.sheet(area[0]).insertCells(self.cells(area).RangeAddress, uno.Enum("com.sun.star.sheet.CellInsertMode", mode))

    def clear(self, area):
        self.cells(area).clearContents(CONTENTS)

    def copyFrom(self, area, source, what):
        """The source is one row. Calc copies all or nothing, so formats alone are only copied onto empty cells."""
        sheet, top, left, bottom, right = area
        for row in range(top, bottom + 1):
            target = [sheet, row, left, row, right]
            if what == "Formats" and self.cells(target).queryContentCells(CONTENTS).Count:
                raise ValueError(f"Row {row + 1} is not empty.")
            corner = self.sheet(sheet).getCellByPosition(left, row).CellAddress
            self.sheet(sheet).copyRange(corner, self.cells(source).RangeAddress)
            if what == "Formats":
                self.cells(target).clearContents(CONTENTS | CellFlags.ANNOTATION)

    def values(self, area):
        return [["#N/A" if value is None else value for value in row] for row in self.cells(area).getDataArray()]

    def formulas(self, area):
        cells = self.cells(area)
        entries = self.values(area)
        for row, texts in enumerate(cells.getFormulaArray()):
            for column, text in enumerate(texts):
                if text.startswith(("=", "{=")):
                    cell = cells.getCellByPosition(column, row)
                    entries[row][column] = "=" + self.parser.printFormula(cell.getTokens(), cell.CellAddress)
        return entries

    def setFormulas(self, area, entries):
        for row, [entry] in enumerate(entries):
            cell = self.cells(area).getCellByPosition(0, row)
            if not isinstance(entry, str):
                cell.Value = entry
            elif entry.startswith("="):
                cell.setTokens(self.parser.parseFormula(entry[1:], cell.CellAddress))
            elif entry:
                cell.String = entry[1:]
            else:
                cell.clearContents(CONTENTS)

    def names(self, sheet):
        return (self.sheet(sheet) if sheet else self.book).NamedRanges

    def nameFormula(self, sheet, name):
        item = self.names(sheet).getByName(name)
        return "=" + self.parser.printFormula(item.getTokens(), item.ReferencePosition)

    def setNameFormula(self, sheet, name, formula):
        item = self.names(sheet).getByName(name)
        item.setTokens(self.parser.parseFormula(formula[1:], item.ReferencePosition))

    def resizeTable(self, name, area):
        self.book.DatabaseRanges.getByName(name).setDataArea(self.cells(area).RangeAddress)

    def chartNames(self, sheet):
        return self.sheet(sheet).Charts.ElementNames

    def chartData(self, sheet, at, dimension):
        """Of the chart's first series, which is all that the workbooks here have."""
        chart = self.sheet(sheet).Charts.getByIndex(at).EmbeddedObject
        system = chart.FirstDiagram.CoordinateSystems[0]
        if dimension == "Categories":
            return chart, system.getAxisByDimension(0, 0).ScaleData.Categories
        return chart, system.ChartTypes[0].DataSeries[0].DataSequences[0]

    def chartSource(self, sheet, at, dimension):
        address = self.chartData(sheet, at, dimension)[1].Values.SourceRangeRepresentation
        return address.lstrip("$").replace(".", "!")

    def setChartSource(self, sheet, at, dimension, area):
        chart, data = self.chartData(sheet, at, dimension)
        values = chart.DataProvider.createDataSequenceByRangeRepresentation(self.cells(area).AbsoluteName)
        values.Role = ROLES[dimension]
        data.Values = values


with running_office(Path(sys.argv[1]).resolve()) as desktop:
    book = Book(desktop)
    for line in sys.stdin:
        try:
            answer = [getattr(book, name)(*arguments) for name, *arguments in json.loads(line)]
        except Exception as error:
            answer = {"error": f"{error!r} in {line[:300]}"}
        print(json.dumps(answer), flush=True)
