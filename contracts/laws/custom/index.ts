// The three ways for a user to say what a control or a page is meant to do.
import { inspect } from "node:util";
import { describeValue } from "../../define/factory.js";
import { allOptional, FUNCTION, listOf, OBJECT, objectOf, problemIn, type Schemas } from "../../define/schemas.js";
import { Frame, type Law, property } from "../kit.js";
import { eachPage } from "./each-page.js";
import { type PageSnapshot, type PageStep, snapshotOf, stepOf } from "./snapshot.js";
import * as v from "valibot";

/** A check fails if it throws, rejects or returns `false`. */
export interface InvariantDefinition {
  /** Which pages the law is about. Default: all. */
  when?(page: PageSnapshot): boolean | Promise<boolean>;
  check(page: PageSnapshot): unknown;
  /** The public properties of a control that `page.property` is to give, such as "count" or "selectedItem.text". */
  readonly properties?: readonly string[];
}

export interface Transition {
  /** With whatever had been entered and not yet sent. */
  readonly before: PageSnapshot;
  readonly step: PageStep;
  readonly after: PageSnapshot;
}

export interface RuleDefinition extends Pick<InvariantDefinition, "properties"> {
  /** Which steps the law is about. Default: all. */
  when?(transition: Transition): boolean | Promise<boolean>;
  check(transition: Transition): unknown;
}

export interface ModelDefinition<State> extends Pick<InvariantDefinition, "when" | "properties"> {
  /** The state on the first page that the law is about. */
  start(page: PageSnapshot): State | Promise<State>;
  /** The state after a step. `page` is the one on which the step was taken. */
  next(state: State, step: PageStep, page: PageSnapshot): State | Promise<State>;
  check(state: State, page: PageSnapshot): unknown;
}

const CHECK: Schemas = { when: FUNCTION, check: FUNCTION, properties: listOf("names", v.string()) };
const MODEL: Schemas = { ...CHECK, start: FUNCTION, next: FUNCTION };

/**
 * What the visitor has entered and not sent, the page has had no chance to take into account. In a browser, a click may
 * be answered by script alone.
 */
const isAnswer = ({ sent, item, screen }: Frame): boolean =>
  sent === "full" ||
  sent === "partial" ||
  (screen.live !== undefined && item?.kind === "action" && screen.unsent.length === 0);

/** A law that holds on every page that the server sends, however the visitor got there. */
export function invariant(says: string, given: InvariantDefinition["check"] | InvariantDefinition): Law<unknown> {
  const definition = checked("invariant", says, typeof given === "function" ? { check: given } : given, CHECK);
  const body = eachPage({
    properties: definition.properties,
    mayLeavePage: true,
    judgeOf: (visit, require) => async (at) => {
      const page = snapshotOf(visit, at);
      if (!isAnswer(visit.frames[at] as Frame) || !(await applies(definition, page))) return false;
      await require(await definition.check(page));
      return true;
    },
  });
  return property({ says, about: "a page that the invariant is about", ...body });
}

/**
 * A law about one step. It follows one visitor in one tab: after going back or losing the session, the page before a
 * step no longer shows what the server holds, so nothing could be expected of the page after it.
 */
export function rule(says: string, given: RuleDefinition["check"] | RuleDefinition): Law<unknown> {
  const definition = checked("rule", says, typeof given === "function" ? { check: given } : given, CHECK);
  const body = eachPage({
    properties: definition.properties,
    mayLeavePage: false,
    judgeOf: (visit, require) => async (at) => {
      if (at === 0) return false;
      let hasLooked = false;
      const page = (index: number): PageSnapshot => snapshotOf(visit, index, () => (hasLooked = true));
      const transition = { before: page(at - 1), step: stepOf(visit.frames[at] as Frame), after: page(at) };
      if (!(await applies(definition, transition))) return false;
      const answer = await definition.check(transition);
      await require(answer);
      // A check that left at once, on seeing another step than its own, has tested nothing.
      return hasLooked || answer !== undefined || definition.when !== undefined;
    },
  });
  return property({ says, about: "a step that the rule is about", ...body });
}

/** A law that keeps a state beside the page. Like a rule, it follows one visitor in one tab. */
export function model<State>(says: string, given: ModelDefinition<State>): Law<unknown> {
  const definition = checked("model", says, given, MODEL);
  const show = (state: State): string => inspect(state, { depth: null, maxArrayLength: null, maxStringLength: null });
  const body = eachPage({
    properties: definition.properties,
    mayLeavePage: false,
    judgeOf(visit, require) {
      let running: { state: State; readonly atStart: string } | undefined;
      return async (at) => {
        const [frame, page] = [visit.frames[at] as Frame, snapshotOf(visit, at)];
        if (running) running.state = await definition.next(running.state, stepOf(frame), snapshotOf(visit, at - 1));
        if (!isAnswer(frame) || !(await applies(definition, page))) return false;
        if (!running) {
          const state = await definition.start(page);
          running = { state, atStart: show(state) };
        }
        await require(await definition.check(running.state, page));
        return show(running.state) !== running.atStart;
      };
    },
  });
  return property({ says, about: "a step that changes the model's state", ...body });
}

async function applies<Seen>(definition: { when?(seen: Seen): unknown }, seen: Seen): Promise<boolean> {
  return !definition.when || Boolean(await definition.when(seen));
}

function checked<Definition extends object>(
  kind: string,
  says: string,
  given: Definition,
  schemas: Schemas,
): Definition {
  if (typeof says !== "string" || says.trim() === "")
    throw new TypeError(`The first argument of ${kind}() must be the law in words, but it is ${describeValue(says)}.`);
  const required = Object.keys(schemas).filter((key) => key !== "when" && key !== "properties");
  const problem = v.is(OBJECT, given) ? problemIn(given, objectOf(allOptional(schemas))) : undefined;
  if (problem) throw new TypeError(`In the ${kind} "${says}": ${problem.message}`);
  const missing = required.find((key) => !v.is(FUNCTION, (given as Record<string, unknown> | undefined)?.[key]));
  if (missing !== undefined) throw new TypeError(`The ${kind} "${says}" needs a "${missing}" function.`);
  return given;
}
