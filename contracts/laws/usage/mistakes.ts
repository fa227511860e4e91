// Mistakes that a page's author can make with the kit's lists, views, fields and master/detail controls.
import {
  type Control,
  type DataControlFieldCollection,
  DetailsView,
  GridMasterDetail,
  GridView,
  HyperLinkField,
  ListControl,
  MasterDetailField,
} from "../../../controls/index.js";
import {
  assume,
  Crash,
  example,
  HOST_LABELS,
  isSlip,
  isStock,
  lacks,
  type LocalSubject,
  openScripted,
  orCrash,
  resultOf,
  type Setup,
  type Skip,
  type Step,
  subjectIn,
  type Violation,
} from "../local.js";

interface Mistake {
  readonly says: string;
  /** The class with which it can be made. */
  readonly owner: abstract new () => object;
  /** Whether the subject is set up so that the mistake matters. */
  matters?(subject: never): boolean;
  commit(subject: never): unknown;
  /** Where the mistake cannot be known at once: the steps by whose end it must be, and what the error has to name. */
  readonly later?: { readonly steps: readonly Step[]; readonly names: string };
}

const EDIT_ROW: Step = { do: "click", on: { role: "link", label: HOST_LABELS.editText, nth: 0 } };

const notAField = (member: string, owner: abstract new () => object): Mistake => ({
  says: `adds a string to ${member}`,
  owner,
  commit: (view: Record<string, DataControlFieldCollection>) => view[member]?.add("name" as never),
});

const MISTAKES: readonly Mistake[] = [
  {
    says: "adds undefined to items",
    owner: ListControl,
    commit: ({ items }: ListControl) => items.add(undefined as never),
  },
  {
    says: 'sets dataTextFormatString to "{0"',
    owner: ListControl,
    commit: (list: ListControl) => (list.dataTextFormatString = "{0"),
  },
  notAField("columns", GridView),
  notAField("fields", DetailsView),
  {
    says: "uses {9} in dataNavigateUrlFormatString, with one field",
    owner: HyperLinkField,
    matters: (field: HyperLinkField) => field.visible && field.dataNavigateUrlFields.length === 1,
    commit: (field: HyperLinkField) => (field.dataNavigateUrlFormatString = "{9}"),
    later: { steps: [], names: "{9}" },
  },
  {
    says: "leaves masterDataSourceID out",
    owner: MasterDetailField,
    matters: (field: MasterDetailField) => field.visible && !field.readOnly,
    commit: (field: MasterDetailField) => (field.masterDataSourceID = ""),
    later: { steps: [EDIT_ROW], names: "masterDataSourceID" },
  },
  {
    says: "leaves dataKeyNames out",
    owner: GridMasterDetail,
    commit: (control: GridMasterDetail) => (control.dataKeyNames = []),
    later: { steps: [], names: "dataKeyNames" },
  },
];

export const mistakesExplained = example({
  says: "a mistake in the page's code is refused with an error that explains it",
  about: "a member that can be misused",
  needs: [knownMistake],
  follows: ["no-crash"],
  cases: (subject: LocalSubject) => mistakesWith(subject).map((mistake) => ({ variant: mistake.says, mistake })),

  async check(subject, { setup, mistake }): Promise<Violation | undefined> {
    assume(!mistake.later || setup.data?.records.length);
    assume(mistake.matters?.(subjectIn(subject.host.create()) as never) ?? true);
    const detail = await unexplained(subject, setup, mistake);
    if (detail === undefined) return undefined;
    const cause = "an override takes the value without the base class's check.";
    return { visit: await subject.open(setup), given: [`the page's code ${mistake.says}`], detail, cause };
  },
  excuses: [subclassMayAllowIt],
});

/** A subclass may have a use for what its base class refuses. */
function subclassMayAllowIt(found: Violation, { host }: LocalSubject): Violation {
  return isStock(subjectIn(host.create())) ? found : { ...found, isAdvice: true };
}

function knownMistake(subject: LocalSubject): Skip | undefined {
  return mistakesWith(subject).length > 0 ? undefined : lacks("the kit knows no mistake with this kind of subject");
}

function mistakesWith({ host }: LocalSubject): Mistake[] {
  const instance = subjectIn(host.create());
  return MISTAKES.filter(({ owner }) => instance instanceof owner);
}

/** What came of the mistake, if that is not an error which explains it. */
async function unexplained(
  subject: LocalSubject,
  setup: Setup,
  { commit, later }: Mistake,
): Promise<string | undefined> {
  const commitOn = (control: Control): unknown => commit(subjectIn(control) as never);
  if (!later) {
    const { threw } = resultOf(() => ({ value: commitOn(subject.host.create()) }));
    if (!threw) return "It is taken without an error.";
    return isSlip(threw) ? `It throws ${threw.message}` : undefined;
  }
  const played = await orCrash(openScripted(subject, setup, commitOn).then((visit) => visit.play(later.steps)));
  if (!(played instanceof Crash)) return "The page is served without an error.";
  const { message } = played.fault;
  return message.includes(later.names) ? undefined : `The error does not name ${later.names}: ${message}`;
}
