// Headers that say who or where a record is. All are given as headers compare. The lists are model-translated.
import { wordSet } from "../../layout/words.ts";

const PERSON = wordSet(`
  name full first last surname employee emp staff personnel payroll person worker student pupil member patient
  nachname vorname mitarbeiter personal pers nom prénom salarié employé nombre apellido empleado nome cognome funcionário dipendente
  naam medewerker namn navn nimi nazwisko imię pracownik jméno имя фио фамилия сотрудник табельный 姓名 员工 氏名 名前 社員 이름 성명
`);

const ID = wordSet(`
  id no nr num number code ref email e mail address dob birth born nummer numéro n º número numero código codice номер 编号 番号
`);

/** Ids of a person that are one word. */
const PERSON_ID = wordSet(`
  personalnummer mitarbeiternummer geburtsdatum matricule matrícula matricola personeelsnummer personnummer anställningsnummer
  ssn dni nif cpf pesel 工号 员工编号 学号 社員番号 사번
`);

/** What stands between those words: "date of birth", "número de empleado". */
const FILLER = wordSet("of de du del do date work");

const PLACE = wordSet(`
  branch store shop office site outlet depot school city town district county filiale niederlassung standort stadt ort agence magasin
  ville sucursal tienda ciudad filial loja cidade negozio città vestiging oddział филиал магазин город 门店 分店 城市 支店 店舗 지점
`);

const AREA = wordSet(`
  region state province country area territory gebiet bundesland land région pays región provincia país estado região regione regio
  регион область страна 地区 区域 省份 地域 都道府県 지역
`);

/** "Name" or "Employee name", but not "Manager name". */
export function namesPerson(header: string): boolean {
  const words = wordsOf(header);
  return words.length > 0 && words.every((word) => PERSON.has(word));
}

/** Whether a header names an id of a person, or of what the key names: "Staff no", "Customer ID", but not "Order no". */
export function isIdOf(header: string, keyHeader: string): boolean {
  const words = wordsOf(header);
  const keyWords = wordsOf(keyHeader);
  const fits = (word: string): boolean => ID.has(word) || PERSON.has(word) || keyWords.includes(word);
  return (
    words.some((word) => PERSON_ID.has(word)) || (words.some((word) => ID.has(word)) && words.every(fits))
  );
}

export function namesPlace(header: string): boolean {
  return wordsOf(header).some((word) => PLACE.has(word));
}

export function namesArea(header: string): boolean {
  return wordsOf(header).some((word) => AREA.has(word));
}

function wordsOf(header: string): string[] {
  const spaced = header.replace("#", " no ").replace(/(?<=\p{L}{4})(id|name)$/u, " $1");
  return (spaced.match(/\p{L}+/gu) ?? []).filter((word) => !FILLER.has(word));
}
