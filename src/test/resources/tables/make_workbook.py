"""Writes the synthetic trial.xlsx with openpyxl."""

from openpyxl import Workbook

book = Workbook()
book.active.title = "Read me"
book.active.append(["Synthetic trial"])
for name, scale in (("Spring", 1), ("Autumn", 10)):
    sheet = book.create_sheet(name)
    sheet.append(["Trial results"])
    sheet.append([])
    sheet.append(["Id", "Score ", "Arm"])
    for row, score in enumerate((1.5, 2.5, 5, 0.5, 1, 1.5)):
        sheet.append([row, str(score * scale) if row == 1 else score * scale, row < 3])
    sheet.append([6, "#DIV/0!", True])
    sheet.append(["Total", "=SUM(B4:B9)"])
book.save("trial.xlsx")
