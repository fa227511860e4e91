import type { Case, Sequence } from "../../engine/cases/cases.js";
import { Subject } from "../../engine/visit/subject.js";
import { ControlHost } from "../../hosts/control-host.js";
import { NO_WRITES } from "../page/unchanged-save.js";
import { law, oldDefinitionOf, type OldLaw, type SequenceLaw } from "../support/old-shape.js";

/** The laws of forms have a few cases for each form, and none where there is no form. */
export const FORM_WEIGHT = 0.6;

export const needsWrites: NonNullable<SequenceLaw["obstacle"]> = ({ host }) =>
  host.allowsWrites ? undefined : NO_WRITES;

const showsRecords = ({ host }: Subject): boolean =>
  host instanceof ControlHost && host.description.kinds.includes("rows");

/**
 * One law from two ways of judging it. `fromHtml` works on any page, and each of its cases has a variant. `fromWrites`
 * goes first where the kit supplies a control's records, and so sees each write.
 */
export function sharpened(fromHtml: SequenceLaw, fromWrites: OldLaw): OldLaw {
  const sharp = oldDefinitionOf(fromWrites) as unknown as SequenceLaw;
  return law({
    ...fromHtml,
    explainSkip: async (run) => (showsRecords(run) ? sharp.explainSkip?.(run) : undefined),
    async cases(sequences: readonly Sequence[], run: Subject): Promise<Case[]> {
      const known = showsRecords(run) ? await sharp.cases(sequences, run) : [];
      return [...known, ...(await fromHtml.cases(sequences, run))];
    },
    checkCase: (run, given) =>
      (given.variant === undefined && showsRecords(run) ? sharp : fromHtml).checkCase(run, given),
  });
}
