// Words in headers that hint at what a column is. They only order the columns that are offered, and decide nothing.
import { wordsTest } from "../common/wordsTest.ts";

/** Who or where, in English, German, French, Spanish, Portuguese, Italian, Dutch, the Nordic languages, Polish, Russian, Chinese and Japanese. */
const READERS = wordsTest(`
  region team department dept division branch office store shop site location plant unit territory district area zone state
  province country county city market school class group company entity client customer account vendor supplier partner agency
  manager owner supervisor lead rep salesperson salesman agent employee assignee assigned teacher project center centre
  abteilung bereich filiale standort niederlassung gebiet land bundesland kunde lieferant vertreter mitarbeiter kostenstelle
  région équipe service département agence magasin pays ville fournisseur responsable vendeur
  región equipo departamento sucursal tienda zona país provincia ciudad cliente proveedor vendedor gerente
  região equipe filial loja estado cidade fornecedor regione reparto sede negozio paese fornitore responsabile
  regio afdeling vestiging klant leverancier avdelning avdeling kund dział oddział klient
  регион отдел филиал город клиент менеджер поставщик 地区 区域 部门 部門 团队 门店 客户 城市 省份 地域 支店 店舗 担当 顧客 部署
`);

/** What a thing is like, which says little of who should read of it. */
const PROPERTIES = wordsTest(`
  gender sex status flag active currency price cost qty quantity units amount age size color colour priority comment comments note notes
  description remarks geschlecht währung menge bemerkung sexe statut devise sexo género sesso stato geslacht пол статус 性别 性別 状态 備考
`);

export function namesReader(header: string): boolean {
  return READERS(header) && !PROPERTIES(header);
}

export function namesProperty(header: string): boolean {
  return PROPERTIES(header);
}
