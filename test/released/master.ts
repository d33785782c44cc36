// This folder holds what version 0.1.0 promised, with the values that it gave. Add to it, but change no value.
import { buildWorkbook, date, f, type BookSpec } from "../support/build.ts";

const order = (id, region, status, units, price, day, paid, comment = null) => {
  const amount = f(`D${id - 99}*E${id - 99}`, units * price);
  return [id, region, status, units, price, amount, date(day), paid, comment];
};

export const SHEETS = {
  Orders: [
    ["Id", "Region", "Status", "Units", "Price", "Amount", "Date", "Paid", "Comment"],
    order(101, "North", "Open", 5, 2, "2024-01-15", true, "Rush order"),
    order(102, "South", "Closed", 10, 3, "2024-01-31", false),
    order(103, "North", "Closed", 15, 4, "2024-02-01", true, "No rush"),
    order(104, "West", "Open", 20, 5, "2024-02-01", false),
    order(105, "South", "Open", 25, 6, "2024-03-01", true, "Call 555"),
    order(106, "North", "Open", 30, 7, "2024-03-01", false),
    ["Total", null, null, f("SUM(D2:D7)", 105), null, f("SUM(F2:F7)", 560)],
  ],
  Targets: [["Targets"], [], ["Region", "Target"], ["North", 40], ["South", 50], ["West", 60]],
  Summary: [
    ["All orders", f("SUM(Orders!F2:F7)", 560)],
    ["Targets", f("SUM(Targets!B4:B6)", 150)],
  ],
  Codes: [
    ["Id", "Code", "Figure", "Name"],
    [1, 7, "1,234.50", "a/b"],
    [2, "007", "(12)", "a:b"],
    [3, "7", "15%", "CON"],
    [4, 8, "many", null],
    [5, 8, 2000, " con "],
  ],
};

export const master = (book?: BookSpec) => buildWorkbook(SHEETS, book);

/** Later releases may move a finding from the warnings to the notes, and reword it, but its code stays. */
export const codes = ({ warnings, notes = [] }) => [...warnings, ...notes].map(({ code }) => code);
