import { ScriptManager, UpdatePanel } from "../../../controls/ajax/index.js";
import { Literal, Panel, PlaceHolder } from "../../../controls/basic/index.js";
import { type Control, Page } from "../../../controls/core/index.js";
import { Repeater } from "../../../controls/templated/index.js";
import { OTHER_REGION, SUBJECT_REGION } from "../control-host.js";
import type { Setup } from "../setup.js";

/** Puts one instance, and its data sources, into a slot. */
export type Placer = (page: Page, slot: Control, isSubject: boolean, idSuffix: string) => void;

class NamingBox extends PlaceHolder {
  override get isNamingContainer(): boolean {
    return true;
  }
}

/** The element's id is fixed, whatever naming containers stand above it. */
class Region extends Panel {
  readonly #elementID: string;

  constructor(elementID: string) {
    super();
    this.#elementID = elementID;
  }

  override get clientID(): string {
    return this.#elementID;
  }
  protected override get rendersID(): boolean {
    return true;
  }
}

/** The page on which a control is checked, for one request. */
export function hostPage(setup: Setup, place: Placer, siblings: readonly Control[]): Page {
  const page = new Page();
  page.enableViewState = setup.hosting !== "view-state-off";
  const scripts = new ScriptManager();
  scripts.id = "hostScripts";
  page.controls.add(scripts, ...hosted({ page, setup, place }), ...siblings);
  return page;
}

interface Placing {
  readonly page: Page;
  readonly setup: Setup;
  readonly place: Placer;
}

function hosted(placing: Placing): Control[] {
  switch (placing.setup.hosting) {
    case "nested": {
      const inner = new NamingBox({ id: "inner", controls: [instance(placing, true)] });
      return [new NamingBox({ id: "outer", controls: [inner] })];
    }
    case "first-of-two":
      return [instance(placing, true), instance(placing, false, "Other")];
    case "second-of-two":
      return [instance(placing, false, "Other"), instance(placing, true)];
    case "in-update-panel":
      return [new UpdatePanel({ id: "hostPanel", controls: [instance(placing, true)] })];
    case "repeated": {
      const repeater = new Repeater({ id: "repeater", dataSource: [0, 1] });
      repeater.itemTemplate = (item) => instance(placing, item.itemIndex === 1);
      placing.page.on("preLoad", () => repeater.ensureChildControls());
      return [repeater];
    }
    default:
      return [instance(placing, true)];
  }
}

function instance({ page, setup, place }: Placing, isSubject: boolean, idSuffix = ""): Control {
  const region = new Region(isSubject ? SUBJECT_REGION : OTHER_REGION);
  const slot = new PlaceHolder();
  if (setup.order?.includes("among-siblings")) region.controls.add(statefulSibling(), slot, statefulSibling());
  else region.controls.add(slot);
  place(page, slot, isSubject, idSuffix);
  return region;
}

/** Shows nothing, but saves state, so that state matched to the wrong position would be noticed. */
function statefulSibling(): Control {
  const sibling = new Literal();
  return sibling.on("load", () => (sibling.text = " "));
}
