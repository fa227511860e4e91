import { PlaceHolder } from "../../../controls/basic/panel.js";
import type { Workbench } from "../control-host.js";
import type { Operation, Results } from "../operations.js";
import { LocalHost } from "./local-host.js";
import { localWorkbench } from "./workbench.js";

/** A style, an item or another complex property on its own. It can be worked on, but shows nothing on its page. */
export class PartHost extends LocalHost {
  readonly #bench: Workbench;

  constructor(create: () => object | Promise<object>, seed: number) {
    super(() => new PlaceHolder(), {}, seed);
    this.#bench = localWorkbench(create, seed);
  }

  override tryAlone(operations: readonly Operation[]): Promise<Results> {
    return this.#bench.tryAlone(operations);
  }
}
