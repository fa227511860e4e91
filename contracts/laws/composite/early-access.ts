import {
  assume,
  attempt,
  call,
  type ControlSubject,
  Crash,
  crashViolation,
  eachOwnProperty,
  example,
  get,
  lacks,
  type Moment,
  type Operation,
  orCrash,
  set,
  type Setup,
  show,
  type Skip,
  Subject,
  TREE,
  type TreeNode,
  Visit,
} from "../kit.js";
import { contrast } from "../support/examples.js";

const PHASES: readonly Moment[] = ["preInit", "init", "load", "preRender"];

export const childrenOnFirstAccess = example({
  says: "the children exist on first access, in any phase",
  about: "a control that has children without being bound",
  needs: [wayToAskForChildren],
  follows: ["no-crash"],
  cases: () => PHASES.map((at) => ({ variant: at, at })),

  async check(subject, { setup, at }) {
    const plain = await subject.open(setup, [TREE]);
    assume(!subject.host.description.takesData && hasChildren(plain, TREE.as));
    const given = [`the page asks for the children during ${at}`];
    const cause =
      "createChildControls relies on something that a later phase sets up, or leaves the building to that phase.";
    const asking: Operation[] = [call("ensureChildControls", at), { do: "tree", at, as: "early" }, TREE];
    const visit = await orCrash(subject.open(setup, asking));
    if (visit instanceof Crash) return { ...crashViolation(visit, cause), given };
    // Children that come from state set in a later phase are rightly missing until then, if they are built in the end.
    if (hasChildren(visit, "early") || hasChildren(visit, TREE.as)) return undefined;
    return { visit, given, detail: "There were none.", cause };
  },
});

function wayToAskForChildren({ host }: ControlSubject): Skip | undefined {
  const canAsk = host.description.deviations.includes("children-in-init");
  return canAsk ? undefined : lacks("no public member asks for the children");
}

const hasChildren = ({ last }: Visit, tree: string): boolean => last.value<TreeNode>(tree).children.length > 0;

export const propertiesWorkBeforeInit = example({
  says: "properties that delegate to children work before init",
  about: "a property of the control's own",
  cases: eachOwnProperty,

  async check(subject, { setup, property: { name, values } }) {
    const [value, spelt] = [values[0], subject.spell(name)];
    assume(await worksLater(subject, setup, name, value));
    const given = [`${spelt} is set to ${show(value)} before the control joins the page`];
    const cause =
      "the accessor uses a child without calling ensureChildControls first, or the child that took the value is rebuilt.";
    const reading: Operation = { do: "get", path: [name], at: "construction" };
    const visit = await orCrash(subject.open(setup, [set(name, value, "construction"), reading, get(name)]));
    if (visit instanceof Crash) {
      assume(visit.fault.kind !== "needs-page", "the property needs the page");
      return { ...crashViolation(visit, cause), given };
    }
    const found = visit.last.value(name);
    if (found === value) return undefined;
    return { visit, given, detail: contrast(`${spelt} is ${show(value)}`, `${spelt} is ${show(found)}`), cause };
  },
});

/** Whether the property takes the value once the control is on its page, and has it at once and at the end. */
async function worksLater(subject: Subject, setup: Setup, name: string, value: unknown): Promise<boolean> {
  const setDuring = (at: Moment): Promise<Visit | undefined> =>
    attempt(() =>
      subject.open(setup, [{ ...set(name, value, at), as: "set" }, { ...get(name), at, as: "at once" }, get(name)]),
    );
  let visit = await setDuring("load");
  // During load the children may be missing too, which is this very fault and no refusal.
  if (visit?.last.result("set").threw) visit = await setDuring("preRenderComplete");
  return visit !== undefined && ["at once", name].every((reading) => visit.last.result(reading).value === value);
}
