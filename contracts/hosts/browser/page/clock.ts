/// <reference lib="dom" />
// Like all in this folder, this runs in the page, from its source text, and so may use nothing outside itself.

export interface Clock {
  /** Lets timers fall due for at least this long from now. */
  allow(milliseconds: number): void;
  /** Runs the timers that are due, in order and without waiting for them, until none is left or a request starts. */
  run(): Promise<void>;
}

/**
 * Puts the page's timers on a clock that moves only when told to. An animation then takes no time, and a run is the
 * same on a busy machine. A timer longer than `horizon` never fires: the visitor has acted again by then.
 */
export function installClock(horizon: number): Clock {
  interface Timer {
    due: number;
    readonly every: number | undefined;
    readonly work: () => void;
  }
  const [SHORTEST, FRAME] = [4, 16];
  const timers = new Map<number, Timer>();
  const [realTimeout, realFrame] = [window.setTimeout.bind(window), window.requestAnimationFrame.bind(window)];
  let [elapsed, limit, lastId, requests] = [0, horizon, 0, 0];
  const bodies = new Set<Promise<unknown>>();

  const add = (handler: unknown, delay: unknown, repeats: boolean, rest: unknown[]): number => {
    const wait = Math.max(Number(delay) || 0, SHORTEST);
    // oxlint-disable-next-line no-eval -- ASP.NET's own auto-postback hands setTimeout a string.
    const code = typeof handler === "function" ? handler : (): unknown => (0, eval)(String(handler));
    const work = (): void => void code.apply(window, rest);
    if (wait <= horizon) timers.set(lastId + 1, { due: elapsed + wait, every: repeats ? wait : undefined, work });
    return (lastId += 1);
  };
  const cancel = (id: unknown): void => void timers.delete(Number(id));
  Object.assign(window, {
    setTimeout: (handler: unknown, delay: unknown, ...rest: unknown[]) => add(handler, delay, false, rest),
    setInterval: (handler: unknown, delay: unknown, ...rest: unknown[]) => add(handler, delay, true, rest),
    requestAnimationFrame: (draw: (time: number) => void) => add(() => draw(performance.now()), FRAME, false, []),
    clearTimeout: cancel,
    clearInterval: cancel,
    cancelAnimationFrame: cancel,
  });

  // Animations read the time to tell how far they are.
  const [realNow, realSinceStart] = [Date.now, performance.now.bind(performance)];
  Date.now = () => realNow() + elapsed;
  performance.now = () => realSinceStart() + elapsed;
  window.Date = Date.prototype.constructor = new Proxy(Date, {
    construct: (real, given, made) => Reflect.construct(real, given.length > 0 ? given : [real.now()], made) as object,
  });

  const afterEach = (owner: object, name: string, hear: (result: unknown) => void): void => {
    const original = Reflect.get(owner, name) as (...given: unknown[]) => unknown;
    Reflect.set(owner, name, function (this: unknown, ...given: unknown[]) {
      const result = original.apply(this, given);
      hear(result);
      return result;
    });
  };
  const countRequest = (): void => void (requests += 1);
  afterEach(window, "fetch", countRequest);
  afterEach(XMLHttpRequest.prototype, "send", countRequest);
  (Reflect.get(window, "navigation") as EventTarget | undefined)?.addEventListener("navigate", countRequest);
  for (const name of ["json", "text", "arrayBuffer", "blob", "formData"])
    afterEach(Response.prototype, name, (body) => bodies.add((body as Promise<unknown>).catch(() => undefined)));

  const nextTask = (): Promise<unknown> =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
  /** A form's submission and a `javascript:` link each wait for a task of their own. */
  const finishTasks = async (): Promise<void> => {
    for (const body of bodies) await body.then(() => bodies.delete(body));
    for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => realTimeout(resolve));
  };
  const finishTransitions = async (): Promise<void> => {
    const ending = document
      .getAnimations()
      .filter(({ playState, effect }) => playState === "running" && effect?.getComputedTiming().endTime !== Infinity);
    for (const animation of ending) animation.finish();
    // Their events come with the next frame.
    if (ending.length > 0) await new Promise((resolve) => realFrame(resolve));
  };
  const nextDue = (): [number, Timer] | undefined => {
    let first: [number, Timer] | undefined;
    for (const entry of timers) if (entry[1].due <= limit && (!first || entry[1].due < first[1].due)) first = entry;
    return first;
  };
  const fire = ([id, timer]: [number, Timer]): void => {
    elapsed = Math.max(elapsed, timer.due);
    if (timer.every === undefined) timers.delete(id);
    else timer.due += timer.every;
    try {
      timer.work();
    } catch (error) {
      reportError(error);
    }
  };

  return {
    allow: (milliseconds) => void (limit = Math.max(limit, elapsed + milliseconds)),
    async run() {
      const before = requests;
      do {
        for (let next = nextDue(); next && requests === before; next = nextDue()) {
          fire(next);
          await nextTask();
        }
        await finishTransitions();
        await finishTasks();
      } while (requests === before && nextDue());
    },
  };
}
