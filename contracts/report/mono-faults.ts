// Mono's faults that show in a finding. Those of rendering and control state do not, since the server corrects them.

/** MonoCrashes.cs writes this, having seen the frames. A site's own NotImplementedException has no such mark. */
const IN_MONO = /\b(\w+Exception): In Mono's ([\w.+`]+)/;
/** Mono names the member, as in "Method not found: void System.Web.UI.Page.Foo(string)", or its type and assembly. */
const MISSING_MEMBER =
  /\bMissing(?:Method|Field|Member)Exception: (?:(?:Method|Field) not found: '?(?:\S+ )?|(?:Method|Field) ')(System\.[\w.`]+)(?=[(']|<[^ ]*\(|$| Due to)/m;
const MISSING_TYPE = /\bTypeLoadException: .*(?:class|type) '(System\.[\w.`]+)'.* assembly '(?:System|mscorlib)\b/;
/** What NuGet puts in a site's bin under the name of System. A member missing there is a mix of versions. */
const FROM_PACKAGES =
  /^System\.(?:Web\.(?:Mvc|Http|Optimization|WebPages|Razor|Helpers|Providers)|Data\.(?:Entity|SQLite|SqlServerCe)|Net\.Http\.Formatting|Text\.Json|IdentityModel\.Tokens\.Jwt|Reactive|Linq\.Dynamic)\b/;
const EXPLAINED: Readonly<Record<string, string>> = {
  "System.Web.UI.WebControls.ChangePassword.ProcessChangePasswordEvent":
    "Mono's ChangePassword crashes when its template has no FailureText, which .NET Framework does not require.",
  "System.Web.Caching.CacheItemLRU.set_Item":
    "Mono's Cache crashes when an item that is NotRemovable is replaced, which .NET Framework allows.",
};

/** One sentence, if the finding is a known fault of Mono and not of the site. */
export function knownMonoFault(finding: {
  law: string;
  difference: readonly string[];
  pages?: readonly string[];
}): string | undefined {
  // The other lines quote the page, which may show any text.
  const sentences = finding.difference.filter((line) => !/^[-+] (?!5\d\d )/.test(line)).join("\n");
  const [, exception, place] = IN_MONO.exec(sentences) ?? [];
  if (place !== undefined) {
    const isLacking = /^(?:NotImplemented|PlatformNotSupported)/.test(exception ?? "");
    return isLacking ? `Mono has not implemented ${place}, which .NET Framework has.` : EXPLAINED[place];
  }
  const missing = (MISSING_MEMBER.exec(sentences) ?? MISSING_TYPE.exec(sentences))?.[1];
  if (missing === undefined || FROM_PACKAGES.test(missing)) return undefined;
  return `Mono lacks ${missing}, which is part of .NET Framework.`;
}
