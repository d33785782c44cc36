// What generated workbooks are written in. The words of other languages than English are model-translated.

/** `keys` are the usual readers, and `rareKeys` those that one row has. In `sentences`, * stands for a value. */
export const LANGUAGES = [
  {
    sheet: "Staff",
    headers: {
      id: "Id",
      name: "Name",
      address: "Email",
      key: "Team",
      grade: "Grade",
      figure: "Salary",
      rate: "Allowance",
    },
    keys: ["North", "South", "East", "West", "Field Sales"],
    rareKeys: ["Board", "Legal", "Audit", "Press", "Canteen", "Archive"],
    total: "Total",
    lines: ["Budget", "Payroll", "Travel"],
    title: "Pay review, as of 31 March 2025",
    footnote: "Amounts are per year, before tax.",
    instructions: ["How to fill this in", "Check every line of your list.", "Send it back within 14 days."],
    sentences: ["Still to be settled: *.", "* was queried by payroll", "See the letter (*) for details"],
    noFigure: ["TBD", "n/a", "-", "on leave"],
  },
  {
    sheet: "Personal",
    headers: {
      id: "Nr.",
      name: "Mitarbeiter",
      address: "E-Mail",
      key: "Abteilung",
      grade: "Stufe",
      figure: "Gehalt",
      rate: "Zulage",
    },
    keys: ["Einkauf", "Vertrieb", "Lager", "Qualität", "Außendienst"],
    rareKeys: ["Vorstand", "Recht", "Revision", "Presse", "Kantine", "Archiv"],
    total: "Summe",
    lines: ["Plan", "Löhne", "Reisen"],
    title: "Gehaltsrunde, Stand 31.03.2025",
    footnote: "Alle Beträge gelten pro Jahr.",
    instructions: ["Hinweise zum Ausfüllen", "Bitte jede Zeile prüfen.", "Rückgabe innerhalb von 14 Tagen."],
    sentences: ["Noch zu klären: *.", "* wurde beanstandet", "Siehe Schreiben „*“"],
    noFigure: ["offen", "k. A.", "-"],
  },
  {
    sheet: "Сотрудники",
    headers: {
      id: "Номер",
      name: "ФИО",
      address: "Почта",
      key: "Отдел",
      grade: "Разряд",
      figure: "Оклад",
      rate: "Надбавка",
    },
    keys: ["Закупки", "Продажи", "Склад", "Логистика", "Сервис"],
    rareKeys: ["Правление", "Юристы", "Аудит", "Охрана", "Столовая", "Архив"],
    total: "Итого",
    lines: ["Бюджет", "Зарплата", "Поездки"],
    title: "Пересмотр окладов на 31.03.2025",
    footnote: "Суммы указаны за год.",
    instructions: ["Как заполнять", "Проверьте каждую строку.", "Верните файл за 14 дней."],
    sentences: ["Нужно уточнить: *.", "* на проверке", "См. письмо «*»"],
    noFigure: ["уточняется", "нет", "-"],
  },
  {
    sheet: "员工",
    headers: {
      id: "工号",
      name: "姓名",
      address: "邮箱",
      key: "部门",
      grade: "级别",
      figure: "工资",
      rate: "津贴",
    },
    keys: ["采购部", "销售部", "仓储部", "研发部", "客服部"],
    rareKeys: ["董事会", "法务部", "审计部", "保卫处", "食堂", "档案室"],
    total: "合计",
    lines: ["预算", "薪酬", "差旅"],
    title: "2025年3月调薪表",
    footnote: "金额均为税前年薪。",
    instructions: ["填写说明", "请核对每一行。", "请在14天内交回。"],
    sentences: ["请尽快核实*的情况。", "*尚待确认", "详见来函（*）"],
    noFigure: ["待定", "无", "-"],
  },
];

export type Language = (typeof LANGUAGES)[number];

export const NUMBER_KEYS = [4100, 4350, 4720, 5210, 6830];
export const RARE_NUMBER_KEYS = [7140, 7260, 8310, 8470, 9120, 9580];

/** A name is made of syllables: as many in each of its words as `words` says. */
export const SCRIPTS = [
  { syllables: "ka ro mi tel van su bor li ne dak", words: [2, 3] },
  { syllables: "mé løn ša ür ño łu ça rø vá ği", words: [2, 3] },
  { syllables: "ка ро ми тел ван су бор ли не дак", words: [2, 3] },
  { syllables: "κα ρο μι τε λα νου δη πα φι ξε", words: [2, 3] },
  { syllables: "سا مي رو نا دي لو حا كي فا زو", words: [2, 3] },
  { syllables: "का रो मी ते वा सु बो ली ने दा", words: [2, 3] },
  { syllables: "王 李 张 刘 陈 伟 芳 娜 敏 静 磊 洋", words: [3] },
  { syllables: "김 이 박 최 민 서 준 지 현 우 영 수", words: [3] },
];

/** Each makes an id of six digits. */
export const ID_FORMS: ((digits: number) => string | number)[] = [
  (digits) => digits,
  (digits) => `00${digits}`,
  (digits) => `E${digits}`,
  (digits) => `INV-${digits}`,
  (digits) => `HR/25/${digits}`,
  (digits) => `AB ${digits} C`,
  (digits) => `${digits}-K`,
  (digits) => `ТН-${digits}`,
  (digits) => `p.${digits.toString(36)}x`,
  (digits) => `${(digits * 4099).toString(16)}-9f3c-4b1e`,
];
