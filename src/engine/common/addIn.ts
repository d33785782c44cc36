/** The `Id` in manifest.xml, under which Excel stores this add-in's settings in a workbook. */
export const ADD_IN_ID = "655c1547-1932-4039-a761-6d170f573958";

/** The setting that holds the saved recipes. */
export const RECIPES_SETTING = "copycull.recipes";
