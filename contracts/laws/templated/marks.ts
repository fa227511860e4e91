import {
  applyOptions,
  Control,
  controlsUnder,
  Eval,
  type HtmlWriter,
  LinkButton,
  type Options,
  readField,
  type Template,
  type TemplatedListControl,
} from "../../../controls/index.js";
import type { LocalHost } from "../../hosts/local/local-host.js";
import {
  assume,
  type Case,
  type Dataset,
  type Frame,
  IDLE,
  instanceIn,
  interleave,
  type LocalSubject,
  type LocalVisit,
  longest,
  onPage,
  openScripted,
  type PropertyLaw,
  type Sequence,
  show,
  staysOnPage,
  type Symptom,
} from "../local.js";

/** Templates by their names, less "Template". The first four show a record. */
const RECORD_PARTS = ["item", "alternatingItem", "selectedItem", "editItem"] as const;
const PARTS = [...RECORD_PARTS, "header", "footer", "separator", "insertItem", "emptyItem", "group"] as const;
export type Part = (typeof PARTS)[number];

/** These change nothing but the marks when they are supplied. */
const SUPPLIED: readonly Part[] = ["item", "alternatingItem", "header", "footer", "separator"];

export const PROBE_COMMAND = "KitCommand";

/** Stands at the end of what a template built, and tells which template it was and which record it was bound to. */
export class Mark extends Control {
  readonly part: Part;

  constructor(part: Part, options: Options<Mark>) {
    super();
    this.part = part;
    applyOptions(this, options);
  }

  get record(): string {
    return this.viewState.get("record", "");
  }
  set record(value: string) {
    this.viewState.set("record", value);
  }
  get isRecord(): boolean {
    return RECORD_PARTS.some((part) => part === this.part);
  }

  protected override render(writer: HtmlWriter): void {
    writer.element("template", { "data-mark": this.uniqueID });
  }
}

export const listIn = (frame: Frame): TemplatedListControl => instanceIn<TemplatedListControl>(frame);
export const templateOf = (control: Control, part: Part): Template | undefined =>
  Reflect.get(control, `${part}Template`) as Template | undefined;

export function recordName({ keys }: Dataset, record: unknown): string {
  return `record ${keys.map((key) => show(readField(record, key))).join("+")}`;
}

/** Opens the page with a mark in each template and, if asked, a link that raises a command in each item. */
export function openMarked(subject: LocalSubject, { setup, steps }: Case, withCommand = false): Promise<LocalVisit> {
  const { data } = setup;
  assume(data && steps.every(staysOnPage));
  const name = (): Options<Mark>["record"] => Eval((record) => recordName(data, record));
  return openScripted(subject, setup, (control) => {
    const usual = templateOf(control, "item");
    for (const part of PARTS) {
      const own = templateOf(control, part) ?? (part === "alternatingItem" ? usual : undefined);
      if (!own && !(SUPPLIED.includes(part) && `${part}Template` in control)) continue;
      const isRecord = RECORD_PARTS.some((one) => one === part);
      const marked: Template = (container) => [
        own?.(container),
        new Mark(part, { id: "kitMark", ...(isRecord && { record: name() }) }),
        isRecord && withCommand
          ? new LinkButton({ id: "kitCommand", text: name(), commandName: PROBE_COMMAND, commandArgument: name() })
          : undefined,
      ];
      Reflect.set(control, `${part}Template`, marked);
    }
  });
}

/**
 * The marks that the page shows, in reading order. In several columns that need not be the document's, so the tree's is
 * taken.
 */
export function marksIn(frame: Frame): Mark[] {
  const html = frame.ownHtml;
  const marks = controlsUnder(listIn(frame)).filter((control) => control instanceof Mark);
  const names = Array.from(html.matchAll(/data-mark="([^"]*)"/g), (match) => match[1]);
  if (Number(Reflect.get(listIn(frame), "repeatColumns")) > 1)
    return marks.filter(({ uniqueID }) => names.includes(uniqueID));
  return names.flatMap((name) => marks.find(({ uniqueID }) => uniqueID === name) ?? []);
}

/** A postback on the kit's first sets of data, and what exploring did with any. */
export async function onKitData(sequences: readonly Sequence[], { host }: LocalSubject): Promise<Case[]> {
  const datasets = await host.datasets();
  const few = datasets
    .filter((data, at) => at === 0 || data.records.length < 2)
    .map((data) => ({ setup: { data }, steps: [IDLE] }));
  return interleave<Case>([
    [few, 3],
    [longest(onPage(sequences)).filter(({ setup }) => setup.data), 1],
  ]);
}

/** The body of a law that looks at each page of a sequence. It counts only if one of them showed a record. */
export function eachPage(
  inspect: (marks: Mark[], visit: LocalVisit, subject: LocalSubject) => Symptom | undefined,
): Pick<PropertyLaw<LocalHost>, "cases" | "check"> {
  return {
    cases: onKitData,
    async check(subject, given) {
      const visit = await openMarked(subject, given);
      let showedRecord = false;
      for (const step of [undefined, ...given.steps]) {
        if (step && !(await visit.take(step)).seen) continue;
        const marks = marksIn(visit.last);
        const symptom = inspect(marks, visit, subject);
        if (symptom) return { visit, ...symptom };
        showedRecord ||= marks.some(({ isRecord }) => isRecord);
      }
      assume(showedRecord);
      return undefined;
    },
  };
}
