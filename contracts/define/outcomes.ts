/** A mistake in how the kit was called, as opposed to a broken law. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

export function describeThrown(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : `a thrown ${typeof error}: ${String(error)}`;
}
