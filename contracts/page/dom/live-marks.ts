// A real browser hands its page over as HTML too. These attributes say what only it can know.
import type { Element } from "domhandler";

export interface LiveMarks {
  /** By which the browser finds the element again. */
  readonly number: string;
  /** On whatever answers a click, however it came to. */
  readonly takesClicks: string;
  /** The events that script has attached handlers to. */
  readonly handlers: string;
}

export const LIVE_MARKS: LiveMarks = {
  number: "data-live-number",
  takesClicks: "data-live-click",
  handlers: "data-live-handlers",
};

export function numberOf({ attribs }: Element): number | undefined {
  const number = attribs[LIVE_MARKS.number];
  return number === undefined ? undefined : Number(number);
}

export function takesClicks({ attribs }: Element): boolean {
  return attribs[LIVE_MARKS.takesClicks] !== undefined;
}

export function attachedHandlers({ attribs }: Element): string[] {
  return attribs[LIVE_MARKS.handlers]?.split(" ") ?? [];
}
