// Words in a header that say what its column holds. They are model-translated.
import { wordsTest } from "../../common/wordsTest.ts";

/** People and firms, and the ways to reach them. */
const PEOPLE = wordsTest(`
  employee person people staff worker customer client supplier vendor patient student pupil member tenant donor applicant
  candidate payee debtor creditor contact manager owner rep salesperson surname firstname lastname email mail address phone mobile iban
  mitarbeiter mitarbeiterin kunde lieferant schüler mitglied vorname nachname adresse anschrift telefon
  employé salarié collaborateur fournisseur élève membre prénom courriel téléphone
  empleado trabajador cliente proveedor paciente alumno apellido correo dirección teléfono funcionário fornecedor endereço
  dipendente fornitore cognome indirizzo medewerker klant leverancier achternaam adres anställd kund pracownik klient nazwisko
  сотрудник работник клиент поставщик фио фамилия адрес телефон 姓名 员工 客户 供应商 邮箱 地址 氏名 名前 社員 顧客 住所 성명 이름 고객
`);

/** A name, which may be a person's or a thing's. */
const NAMES = wordsTest("name nom nombre nome naam namn navn nimi imię имя 名称");

/** Goods, kinds and states, which are the same for every reader. */
const THINGS = wordsTest(`
  product item sku article part material service plan category type kind class grade band level tier status state stage priority
  currency unit size colour color gender role title month day weekday quarter period country activity function
  produkt artikel kategorie typ art stufe währung einheit monat tag land produit catégorie statut niveau devise unité mois jour pays
  producto artículo categoría tipo estado nivel moneda mes día país produto prodotto articolo categoria stato mese
  товар продукт категория тип статус месяц 产品 商品 製品 品名 类别 類別 类型 状态 状態 제품 상태
`);

const IDS = wordsTest(
  "id no nr num number nummer numéro número numero ref code key matricule номер код 编号 工号 番号 번호",
);

export type HeaderMeaning = "people" | "names" | "things" | undefined;

/** "Customer" means people, but "Customer type" things. */
export function meaningOf(header: string): HeaderMeaning {
  if (THINGS(header)) return "things";
  if (PEOPLE(header)) return "people";
  return NAMES(header) ? "names" : undefined;
}

export function namesId(header: string): boolean {
  return IDS(header) || /#|[a-z]id$/.test(header);
}
