import type { DataControlField } from "../../../controls/fields/data-control-field.js";
import type { Workbench } from "../control-host.js";
import type { Operation, Results } from "../operations.js";
import type { Setup } from "../setup.js";
import { FieldView } from "./field-view.js";
import { type HostOptions, LocalHost } from "./local-host.js";
import { localWorkbench } from "./workbench.js";

export const inDetailsView = (setup: Setup): Setup => ({ ...setup, properties: { hostedIn: "DetailsView" } });

/** A field, as the pages that hold it: first a GridView, then a DetailsView. */
export class FieldHost extends LocalHost {
  /** A field has few states. */
  override get effort(): number {
    return 0.25;
  }

  readonly #bench: Workbench;

  constructor(create: () => DataControlField, options: HostOptions, seed: number) {
    super(() => new FieldView(create()), options, seed);
    this.#bench = localWorkbench(create, seed);
  }

  override tryAlone(operations: readonly Operation[]): Promise<Results> {
    return this.#bench.tryAlone(operations);
  }

  override async setups(): Promise<Setup[]> {
    const [usual = {}, ...others] = (await this.datasets()).map((data) => ({ data }));
    return [usual, inDetailsView(usual), ...others.map((setup, at) => (at % 2 === 0 ? setup : inDetailsView(setup)))];
  }
}
