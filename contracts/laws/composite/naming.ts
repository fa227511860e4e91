import { assume, example, OTHER_REGION, type View, viewOf } from "../kit.js";

const namesIn = ({ actions, fields }: View): string[] =>
  [...actions, ...fields].map(({ name }) => name).filter(Boolean);

export const childNamesScoped = example({
  says: "the children's names are scoped by the control's own",
  about: "a child that posts back",

  async check(subject, { setup }) {
    const visit = await subject.open({ ...setup, hosting: "first-of-two" });
    const [own, other] = [namesIn(visit.view), namesIn(viewOf(visit.last.screen, OTHER_REGION))];
    assume(own.length > 0);
    const shared = [...new Set(own)].filter((name) => other.includes(name));
    if (shared.length === 0) return undefined;
    return {
      visit,
      detail: shared.map((name) => `Both instances have a child named "${name}".`),
      cause: {
        typescript: "the control is not a naming container. Extend CompositeControl, or override isNamingContainer.",
        dotnet: "the control is not a naming container. Derive it from CompositeControl, or add INamingContainer.",
      },
    };
  },
});
