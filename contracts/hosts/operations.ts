// What a law can do to a control, as plain data, so that any host can do it on the law's behalf.
import type { Fault } from "./fault.js";

/**
 * "construction" is where markup sets properties: after the control is built, and before it joins the page. "end" is
 * after the reply is complete, so nothing done there shows. The others are the page's events.
 */
export type Moment =
  | "construction"
  | "preInit"
  | "init"
  | "load"
  | "loadComplete"
  | "preRender"
  | "preRenderComplete"
  | "saveStateComplete"
  | "end";

/** From the control to something of it: members, protected ones too, and positions in collections. */
export type Path = readonly (string | number)[];

type Task =
  /** With `fields`, it gives just those members of the object, or of each element of a collection. */
  | { readonly do: "get"; readonly path: Path; readonly fields?: readonly string[] }
  | { readonly do: "set"; readonly path: Path; readonly value: unknown }
  | { readonly do: "call"; readonly path: Path; readonly args?: readonly unknown[] }
  /** Gives a `TreeNode`, without making any control build its children. */
  | { readonly do: "tree" }
  /** Gives a `SavedState`. */
  | { readonly do: "state" }
  /** Gives a `HeldValue` for each list or object in the view state of the control and those under it. */
  | { readonly do: "held-values" }
  /** Renders the control apart from the page, and gives the HTML. */
  | { readonly do: "render" }
  /** Gives a `Part` for each complex property, three levels deep, and for the first element of each collection. */
  | { readonly do: "parts" }
  /** Gives the `Property` list of the part at the path. */
  | { readonly do: "properties"; readonly path: Path }
  /** Gives the records that the control read in this request from a source of its own. */
  | { readonly do: "records" }
  /** Gives the kit's data source a select parameter, so that it has only the records with this value. */
  | { readonly do: "filter"; readonly field: string; readonly value: unknown }
  /**
   * On no page: saves the part, passes that through the serializer, and goes on with a new instance whose part tracks
   * and loads it.
   */
  | { readonly do: "round-trip"; readonly path: Path };

/** Operations of one moment are done in their order. */
export type Operation = Task & {
  /** Default: "end". */
  readonly at?: Moment;
  /** Default: every request. */
  readonly only?: "first" | "postback";
  /** The panel around the control, in place of the control. */
  readonly on?: "parent";
  /** Its name among the results. A named operation that throws has that as its result; any other fails the request. */
  readonly as?: string;
};

export interface Result {
  readonly value?: unknown;
  readonly threw?: Fault;
  /** The path led through nothing, or to a member that is not there. */
  readonly isMissing?: boolean;
  /** On no page: what a `set` put in the control's view state, by key, and the keys that a `get` read. */
  readonly wrote?: Readonly<Record<string, unknown>>;
  readonly read?: readonly string[];
}

export type Results = Readonly<Record<string, Result | undefined>>;

export interface TreeNode {
  /** The class's name. */
  readonly type: string;
  /** "" if it is automatic. */
  readonly id: string;
  readonly uniqueID: string;
  /** The same for the same object, within one request. */
  readonly instance: number;
  readonly isNamingContainer: boolean;
  /** Whether its `visible` is false. */
  readonly isHidden?: boolean;
  /** Whether it overrides `createChildControls`. */
  readonly buildsChildren: boolean;
  readonly handlesClicks: boolean;
  readonly handlesPostData: boolean;
  /** How many handlers each event has, where it has any. The kit's own are left out. */
  readonly handlers: Readonly<Record<string, number>>;
  readonly text?: string;
  readonly commandName?: string;
  readonly commandArgument?: string;
  readonly children: readonly TreeNode[];
}

/** What would be saved now. */
export interface SavedState {
  /** For the control and those under it, as `path.key = value`. */
  readonly lines: readonly string[];
  /** The control's own view state as text, with strings written as JSON writes them. */
  readonly own: string;
  /** The changed entries of its state bag. */
  readonly bag: Readonly<Record<string, unknown>>;
}

export interface HeldValue {
  /** The unique id of the control whose state it is in, or "" for the subject. */
  readonly owner: string;
  readonly key: string;
  /** Its contents now. */
  readonly text: string;
  /** Whether the entry counts as changed. */
  readonly isSaved: boolean;
  /** For a default that the state gave out since it was first asked, and does not hold: its contents then. */
  readonly atFirst?: string;
}

export interface Part {
  readonly path: Path;
  /** The class's name. */
  readonly type: string;
}

/** The node and everything under it, parents first. */
export function nodesUnder(node: TreeNode): TreeNode[] {
  return [node, ...node.children.flatMap(nodesUnder)];
}
