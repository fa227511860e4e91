import { BulletedList, InputList } from "../../../controls/index.js";
import { instanceIn, type Violation } from "../local.js";

/** ASP.NET's lists bind after their events too, so that is a defect only where a base class has promised otherwise. */
export function noBaseBindsEarlier(found: Violation): Violation {
  const list = instanceIn(found.visit.last);
  return list instanceof InputList || list instanceof BulletedList ? found : { ...found, isAdvice: true };
}
