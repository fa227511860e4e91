import { Control } from "../../../controls/core/control.js";
import type { Kind } from "../../hosts/description.js";
import { HostedControl } from "../../hosts/hosted-factory.js";
import { LOCAL_KINDS } from "../../hosts/local/description.js";

/** For a contract's `appliesTo`. */
export function isOfKind(kind: Kind): (subject: unknown) => boolean {
  return (subject) =>
    subject instanceof HostedControl
      ? subject.description.kinds.includes(kind)
      : subject instanceof Control && LOCAL_KINDS[kind](subject);
}
