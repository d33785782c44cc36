/**
 * What a function wants in one place. A range in place of a single value is intersected with the formula's row or
 * column, or in an array formula gives an array of results.
 *
 * - Single values: `n` a number, `d` a date, `t` text, `v` anything.
 * - `r` a range or an array; `a` the same, and calculated as an array even in a plain formula.
 */
export type Parameter = "n" | "d" | "t" | "v" | "r" | "a";

/** Function names by their parameters. Those in brackets repeat. */
const SIGNATURES: Record<string, string> = {
  "(n)": `ABS ACOS ACOSH ACOT ACOTH ASIN ASINH ATAN ATAN2 ATANH BASE BINOM.DIST BINOMDIST BITAND BITOR BITXOR CEILING
    CEILING.MATH CEILING.PRECISE CHAR COMBIN COMBINA CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T COS COSH COT CUMIPMT
    CUMPRINC DATE DB DDB DEGREES DOLLAR EFFECT EVEN EXP EXPON.DIST FACT FIXED FLOOR FLOOR.MATH FLOOR.PRECISE FV HOUR
    INT IPMT ISEVEN ISODD LN LOG LOG10 MINUTE MOD MROUND NOMINAL NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST
    NORMINV NORMSDIST NORMSINV NOW NPER ODD PERMUT PI PMT POISSON POISSON.DIST POWER PPMT PV QUOTIENT RADIANS RATE
    ROMAN ROUND ROUNDDOWN ROUNDUP RRI SECOND SEQUENCE SIGN SIN SINH SLN SQRT STANDARDIZE SYD TAN TANH TIME TODAY
    TRUNC UNICHAR`,
  "d(n)": "DAY EDATE EOMONTH ISOWEEKNUM MONTH WEEKDAY WEEKNUM YEAR",
  "dd(v)": "DATEDIF DAYS DAYS360 YEARFRAC",
  ddr: "NETWORKDAYS",
  ddvr: "NETWORKDAYS.INTL",
  dnr: "WORKDAY",
  dnvr: "WORKDAY.INTL",
  "(t)": "CLEAN CODE CONCATENATE DATEVALUE EXACT LEN LOWER PROPER TIMEVALUE TRIM UNICODE UPPER",
  "t(n)": "LEFT MID REPT RIGHT",
  ttn: "FIND SEARCH",
  tttn: "SUBSTITUTE",
  tnnt: "REPLACE",
  ttnnnv: "TEXTAFTER TEXTBEFORE",
  trrnnv: "TEXTSPLIT",
  vt: "TEXT",
  nnnnt: "ADDRESS",
  "(v)": `ERROR.TYPE FALSE HYPERLINK IFERROR IFNA IFS INDIRECT ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNONTEXT ISNUMBER
    ISTEXT NA NOT NUMBERVALUE SWITCH TRUE VALUE`,
  "v(r)": "CHOOSE IF SUBTOTAL",
  "(r)": `AND AVEDEV AVERAGE AVERAGEA COLUMN COLUMNS CONCAT COUNT COUNTA COUNTBLANK DAVERAGE DCOUNT DCOUNTA DEVSQ DGET
    DMAX DMIN DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP GCD GEOMEAN HARMEAN KURT LCM MAX MAXA MEDIAN MIN MINA OR PRODUCT
    ROW ROWS SKEW SKEW.P STDEV STDEV.P STDEV.S STDEVA STDEVP STDEVPA SUM SUMSQ VAR VAR.P VAR.S VARA VARP VARPA XOR`,
  "(a)": `CORREL COVAR COVARIANCE.P COVARIANCE.S FREQUENCY HSTACK INTERCEPT MDETERM MINVERSE MMULT MODE MODE.MULT
    MODE.SNGL PEARSON RSQ SLOPE SORTBY STEYX SUMPRODUCT SUMX2MY2 SUMX2PY2 SUMXMY2 TRANSPOSE VSTACK`,
  "r(n)": `LARGE OFFSET PERCENTILE PERCENTILE.EXC PERCENTILE.INC PERCENTRANK PERCENTRANK.EXC PERCENTRANK.INC QUARTILE
    QUARTILE.EXC QUARTILE.INC SMALL TRIMMEAN`,
  "a(n)": "CHOOSECOLS CHOOSEROWS DROP INDEX IRR MIRR SORT TAKE TOCOL TOROW UNIQUE",
  "aa(v)": "FILTER",
  aan: "XIRR",
  aaan: "GROWTH TREND",
  aann: "LINEST LOGEST",
  "n(r)": "NPV",
  "n(a)": "FORECAST FORECAST.LINEAR XNPV",
  "nn(a)": "AGGREGATE",
  nrn: "RANK RANK.AVG RANK.EQ",
  "tn(r)": "TEXTJOIN",
  "vr(n)": "HLOOKUP MATCH VLOOKUP",
  "va(n)": "XMATCH",
  vaa: "LOOKUP",
  "vaar(n)": "XLOOKUP",
  rvr: "AVERAGEIF SUMIF",
  "(rv)": "COUNTIF COUNTIFS",
  "r(rv)": "AVERAGEIFS MAXIFS MINIFS SUMIFS",
};

const BY_NAME = new Map(
  Object.entries(SIGNATURES).flatMap(([signature, names]) => {
    const [fixed = "", repeated = ""] = signature.split(/[()]/);
    return names.split(/\s+/).map((name) => [name, { fixed, repeated }] as const);
  }),
);

/** Undefined for a function that is not listed. Such a one is only ever given single values. */
export function parameterOf(name: string, index: number): Parameter | undefined {
  const signature = BY_NAME.get(name);
  if (!signature) return undefined;
  const { fixed, repeated } = signature;
  return (fixed[index] ?? repeated[(index - fixed.length) % repeated.length]) as Parameter | undefined;
}

export function takesMany(parameter: Parameter | undefined): boolean {
  return parameter === "r" || parameter === "a";
}
