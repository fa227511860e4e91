// The types that check `on` and `emit`. Nothing here exists at run time.

/** Keys the events that a built-in class has, to tell them from those that a subclass declares. */
export declare const builtInEvents: unique symbol;

/** A control, as far as its events go. */
export interface Emitter<Declared, BuiltIn> {
  readonly eventTypes: Declared;
  readonly [builtInEvents]: BuiltIn;
}

/** The events that a control declares, and those of the built-in class that it extends. */
export type EventsOf<Source extends Emitter<unknown, unknown>> = Source["eventTypes"] & Source[typeof builtInEvents];

/** A class that declares no events of its own has nothing to be checked against, and may raise any. */
type IsUnchecked<Declared, BuiltIn> = keyof Declared extends keyof BuiltIn ? true : false;

/** `Name` if it may be raised, and otherwise the names that may. A name that is computed cannot be checked. */
export type EmittedName<Declared, BuiltIn, Name extends string> = true extends
  IsUnchecked<Declared, BuiltIn> | IsComputed<Name>
  ? Name
  : Name extends keyof (Declared & BuiltIn)
    ? Name
    : keyof (Declared & BuiltIn) & string;

/** What follows the name in a call of `emit`. */
export type EmittedArgs<Declared, BuiltIn, Name> =
  IsUnchecked<Declared, BuiltIn> extends true
    ? [args?: unknown]
    : [Name] extends [keyof (Declared & BuiltIn)]
      ? ArgsOf<(Declared & BuiltIn)[Name]>
      : [args?: unknown];

/** True of `string` and of patterns such as `${string}Command`, which make a record with no required key. */
type IsComputed<Name extends string> = Record<never, never> extends Record<Name, unknown> ? true : false;
type ArgsOf<Args> = undefined extends Args ? [args?: Args] : [args: Args];
