import { crashViolation } from "../../engine/violation.js";
import { attempt, orCrash } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call, get, set, TREE } from "../../engine/visit/operations.js";
import { Crash } from "../../engine/visit/visit.js";
import type { Moment, Operation, TreeNode } from "../../hosts/operations.js";
import { show } from "../../page/show.js";
import type { ControlVisit } from "../kit.js";
import { controlLaw, fixedCases, propertyCases, propertyNamed } from "../support/controls.js";

export const childrenOnFirstAccess = controlLaw({
  says: "the children exist on first access, in any phase",
  needs: "a control that has children without being bound",
  follows: ["no-crash"],
  weight: 0,
  lacks: ({ host }) =>
    host.description.deviations.includes("children-in-init") ? undefined : "no public member asks for the children",
  cases: fixedCases("preInit", "init", "load", "preRender"),

  async checkCase(run, { setup, variant }) {
    const plain = await run.open(setup, [TREE]);
    assume(!run.host.description.takesData && plain.last.value<TreeNode>(TREE.as).children.length > 0);
    const at = variant as Moment;
    const given = [`the page asks for the children during ${at}`];
    const cause =
      "createChildControls relies on something that a later phase sets up, or leaves the building to that phase.";
    const visit = await orCrash(
      run.open(setup, [call("ensureChildControls", at), { do: "tree", at, as: "early" }, TREE]),
    );
    if (visit instanceof Crash) return { ...crashViolation(visit, cause), given };
    // Children that come from state set in a later phase are rightly missing until then, as long as they are built in
    // the end.
    const hasChildren = [visit.last.value<TreeNode>("early"), visit.last.value<TreeNode>(TREE.as)].some(
      ({ children }) => children.length > 0,
    );
    return hasChildren ? undefined : { visit, given, detail: "There were none.", cause };
  },
});

export const propertiesWorkBeforeInit = controlLaw({
  says: "properties that delegate to children work before init",
  needs: "a property of the control's own",
  weight: 0,
  cases: propertyCases(({ isOwn, values }) => isOwn && values.length > 0),

  async checkCase(run, { setup, variant }) {
    const {
      name,
      values: [value],
    } = await propertyNamed(run, variant);
    const atOnce = (at: Moment): Operation => ({ do: "get", path: [name], at });
    const setDuring = (at: Moment): Promise<ControlVisit | undefined> =>
      attempt(() =>
        run.open(setup, [{ ...set(name, value, at), as: "set" }, { ...atOnce(at), as: "at once" }, get(name)]),
      );
    let late = await setDuring("load");
    // During load the children may be missing too, which is this very fault and no refusal.
    if (late && late.last.result("set").threw) late = await setDuring("preRenderComplete");
    assume(late && ["at once", name].every((reading) => late.last.result(reading).value === value));

    const spelt = run.spell(name);
    const given = [`${spelt} is set to ${show(value)} before the control joins the page`];
    const cause =
      "the accessor uses a child without calling ensureChildControls first, or the child that took the value is rebuilt.";
    const visit = await orCrash(run.open(setup, [set(name, value, "construction"), atOnce("construction"), get(name)]));
    if (visit instanceof Crash) {
      assume(visit.fault.kind !== "needs-page", "the property needs the page");
      return { ...crashViolation(visit, cause), given };
    }
    const found = visit.last.value(name);
    return found === value
      ? undefined
      : { visit, given, detail: [`- ${spelt} is ${show(value)}`, `+ ${spelt} is ${show(found)}`], cause };
  },
});
