// Each is a row of docs/controls.md. `mismatches` have Mono's lines first and ours second; `sights` are Mono's.
// The `steps` show the difference on the first of its `pages`.

const clicked = (sight, label) => sight?.step?.do === "click" && sight.step.on.label === label;
const isEditing = (sight) => sight?.frame?.view.actions.some(({ label }) => label === "Update");
const typed = (sights) => sights.flatMap(({ step }) => (step?.do === "enter" ? step.value : []));
const rowOf = (action) => Number(action.postBack.argument.split("$")[1]);
/** The row in edit mode is the one with no Edit link, so its place is the number of those before its Update link. */
const editedRow = ({ frame }) =>
  frame.view.actions
    .filter(({ label }) => label === "Edit" || label === "Update")
    .findIndex(({ label }) => label === "Update");
/**
 * Whether data was changed, and the visitor then came back to a page from before, or lost the session that held the
 * change.
 */
function isOutOfDate(sights) {
  const written = sights.findIndex((sight) => ["Delete", "Update", "Insert"].some((label) => clicked(sight, label)));
  return (
    written >= 0 &&
    sights.slice(written).some(({ step }) => ["back", "switch-tab", "expire-session", "refresh"].includes(step.do))
  );
}

const click = (label, nth = 0) => ({ do: "click", on: { role: "link", label, nth } });
const type = (value) => ({ do: "enter", on: { role: "text box", label: "Name", nth: 0 }, value });

export const KNOWN_DIFFERENCES = [
  {
    name: "Markup typed as text",
    pages: ["GridView", "DetailsView"],
    steps: [click("Edit"), type("<i>x</i>"), click("Update")],
    matches: ([{ first, second }], sights) =>
      /refused/.test(first[0]) &&
      second[0] === "the page comes back" &&
      typed(sights).some((text) => text.includes("<")),
  },
  {
    name: "Deleting a row above the edited or selected one",
    pages: ["GridView"],
    steps: [click("Edit", 1), click("Delete")],
    matches: (_, sights) =>
      clicked(sights.at(-1), "Delete") &&
      isEditing(sights.at(-2)) &&
      rowOf(sights.at(-1).item) < editedRow(sights.at(-2)),
  },
  {
    name: "Unsaved input when a view binds again",
    pages: ["GridView"],
    steps: [click("Edit"), type("Mango"), click("Delete")],
    matches: (mismatches, sights) =>
      isEditing(sights.at(-1)) &&
      sights.at(-1).step.do !== "enter" &&
      mismatches.every(
        ({ first, second }) =>
          first.length === second.length &&
          second.every((line) => typed(sights).some((text) => line.startsWith(`text box ${JSON.stringify(text)}`))),
      ),
  },
  {
    name: "A command from a page that is out of date",
    pages: ["DetailsView", "GridView"],
    steps: [click("Delete"), { do: "back" }, click("Edit")],
    matches: (_, sights) => isOutOfDate(sights) && (clicked(sights.at(-1), "Edit") || isEditing(sights.at(-2))),
  },
  {
    name: "Select in a GridView",
    pages: ["GridView"],
    steps: [click("Delete"), { do: "back" }, click("Select")],
    matches: (_, sights) => isOutOfDate(sights) && clicked(sights.at(-1), "Select"),
  },
];
