const MAX_CACHED = 500;

/** Remembers what `create` gives for each key. Intl formatters are slow to make and quick to use. */
export function cached<Value>(create: (...key: string[]) => Value): (...key: string[]) => Value {
  const values = new Map<string, Value>();
  return (...key) => {
    const name = key.length === 1 ? (key[0] as string) : key.join("\n");
    let value = values.get(name);
    if (value === undefined) {
      if (values.size >= MAX_CACHED) values.clear();
      values.set(name, (value = create(...key)));
    }
    return value;
  };
}

/** A culture's locale, with the digits and the calendar that .NET's patterns are written for. */
export function localeOf(culture: string): Intl.Locale {
  try {
    return new Intl.Locale(culture, { numberingSystem: "latn", calendar: "gregory" });
  } catch (cause) {
    throw new RangeError(`"${culture}" is not a culture. Give a BCP 47 tag, such as "en-US".`, { cause });
  }
}

const EURO_REGIONS = "AD AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MC ME MT NL PT SI SK SM VA XK".split(" ");
const SHARED_CURRENCIES: Readonly<Record<string, string>> = {
  EC: "USD",
  LI: "CHF",
  PR: "USD",
  SV: "USD",
  ...Object.fromEntries(EURO_REGIONS.map((region) => [region, "EUR"])),
};
/** Intl does not say which currency a region uses. A national currency's code begins with its region's. */
const NATIONAL_CURRENCIES = (
  "AED AFN ALL AMD ARS AUD AZN BAM BDT BHD BOB BRL BYN BZD CAD CHF CLP CNY COP CRC CZK DKK DOP DZD EGP ETB GBP GEL GHS GTQ HKD HNL HUF " +
  "IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KRW KWD KZT LAK LBP LKR LYD MAD MDL MKD MMK MNT MOP MXN MYR NGN NIO NOK NPR NZD OMR " +
  "PAB PEN PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SEK SGD SYP THB TJS TMT TND TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND YER ZAR"
).split(" ");

/** The currency of the culture's region, or ISO 4217's code for none. */
export function currencyOf(locale: Intl.Locale): string {
  const region = locale.maximize().region ?? "XX";
  return SHARED_CURRENCIES[region] ?? NATIONAL_CURRENCIES.find((code) => code.startsWith(region)) ?? "XXX";
}
