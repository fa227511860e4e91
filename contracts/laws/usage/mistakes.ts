// Mistakes that a page's author can make with the kit's lists, views, fields and master/detail controls.
import type { Control } from "../../../controls/core/control.js";
import type { DataControlFieldCollection } from "../../../controls/fields/field-collection.js";
import { HyperLinkField } from "../../../controls/fields/hyper-link-field.js";
import { ListControl } from "../../../controls/lists/list-control.js";
import { GridMasterDetail } from "../../../controls/master-detail/grid-master-detail.js";
import { MasterDetailField } from "../../../controls/master-detail/master-detail-field.js";
import { DetailsView } from "../../../controls/views/details-view.js";
import { GridView } from "../../../controls/views/grid-view.js";
import { orCrash } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { Step } from "../../engine/visit/steps.js";
import { Crash } from "../../engine/visit/visit.js";
import { FieldView, HOST_LABELS } from "../../hosts/local/field-view.js";
import { isStock } from "../../hosts/local/own-members.js";
import { resultOf } from "../../hosts/local/perform.js";
import { isSlip } from "../../hosts/observation.js";
import type { Setup } from "../../hosts/setup.js";
import { clickLink } from "../data-control-field/cells.js";
import { casesFor } from "../support/controls.js";
import { localLaw, type LocalRun, openScripted } from "../support/local.js";

interface Mistake {
  readonly says: string;
  /** The class with which it can be made. */
  readonly owner: abstract new () => object;
  needs?(subject: never): boolean;
  commit(subject: never): unknown;
  /** Where the mistake cannot be known at once: the steps by whose end it must be, and what the error has to name. */
  readonly later?: { readonly steps: readonly Step[]; readonly names: string };
}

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
    needs: (field: HyperLinkField) => field.visible && field.dataNavigateUrlFields.length === 1,
    commit: (field: HyperLinkField) => (field.dataNavigateUrlFormatString = "{9}"),
    later: { steps: [], names: "{9}" },
  },
  {
    says: "leaves masterDataSourceID out",
    owner: MasterDetailField,
    needs: (field: MasterDetailField) => field.visible && !field.readOnly,
    commit: (field: MasterDetailField) => (field.masterDataSourceID = ""),
    later: { steps: [clickLink(HOST_LABELS.editText)], names: "masterDataSourceID" },
  },
  {
    says: "leaves dataKeyNames out",
    owner: GridMasterDetail,
    commit: (control: GridMasterDetail) => (control.dataKeyNames = []),
    later: { steps: [], names: "dataKeyNames" },
  },
];

export const subjectIn = (control: Control): object => (control instanceof FieldView ? control.field : control);

function mistakesWith({ host }: LocalRun): Mistake[] {
  const subject = subjectIn(host.create());
  return MISTAKES.filter(({ owner }) => subject instanceof owner);
}

/** What came of the mistake, if that is not an error which explains it. */
async function unexplained(run: LocalRun, setup: Setup, { commit, later }: Mistake): Promise<string | undefined> {
  const commitOn = (control: Control): unknown => commit(subjectIn(control) as never);
  if (!later) {
    const { threw } = resultOf(() => ({ value: commitOn(run.host.create()) }));
    if (!threw) return "It is taken without an error.";
    return isSlip(threw) ? `It throws ${threw.message}` : undefined;
  }
  const played = await orCrash(openScripted(run, setup, commitOn).then((visit) => visit.play(later.steps)));
  if (!(played instanceof Crash)) return "The page is served without an error.";
  const { message } = played.fault;
  return message.includes(later.names) ? undefined : `The error does not name ${later.names}: ${message}`;
}

export const mistakesExplained = localLaw({
  says: "a mistake in the page's code is refused with an error that explains it",
  needs: "a member that can be misused",
  follows: ["no-crash"],
  weight: 0,
  lacks: (run) => (mistakesWith(run).length > 0 ? undefined : "the kit knows no mistake with this kind of subject"),
  cases: async (_, run) =>
    casesFor(
      await run.host.usualSetup(),
      mistakesWith(run).map(({ says }) => says),
    ),

  async checkCase(run, { setup, variant }) {
    const mistake = MISTAKES.find(({ says }) => says === variant);
    const subject = subjectIn(run.host.create());
    assume(mistake && (!mistake.later || setup.data?.records.length) && (mistake.needs?.(subject as never) ?? true));
    const detail = await unexplained(run, setup, mistake);
    if (detail === undefined) return undefined;
    return {
      visit: await run.open(setup),
      given: [`the page's code ${mistake.says}`],
      detail,
      cause: "an override takes the value without the base class's check.",
      // A subclass may have a use for what its base class refuses.
      isAdvice: !isStock(subject),
    };
  },
});
