// Mock pages whose replies look alike until a defect shows, which is where a run that stops early would miss it.
import { form, html, mockSite } from "../client/mock-site.js";

const buttons = (...names) => names.map((name) => `<input type="submit" name="${name}" value="${name}">`).join("");
const TOWNS = ["Oslo", "Lima", "Pune", "Cork", "Graz", "Bonn"];
const towns = (chosen = TOWNS[0]) =>
  `<select name="town">${TOWNS.map((town) => `<option${town === chosen ? " selected" : ""}>${town}</option>`).join("")}</select>`;
const CRASH =
  "<html><head><title>Object reference not set</title></head><body>System.NullReferenceException</body></html>";

export const ONE_BUTTON = () => buttons("Go");

/** `render` gets the posted fields and the page's state in each place, and gives the form's content, or throws. */
export function siteOf(render) {
  const [sessions, statics] = [new Map(), {}];
  return mockSite(({ fields, headers, isPost }) => {
    const id = /sid=(\d+)/.exec(headers.get("cookie") ?? "")?.[1] ?? String(sessions.size);
    if (!sessions.has(id)) sessions.set(id, {});
    const state = isPost ? JSON.parse(atob(fields.__VIEWSTATE)) : {};
    try {
      const page = form(render({ fields, isPost, state, session: sessions.get(id), statics }));
      const body = page.replace('value="state"', `value="${btoa(JSON.stringify(state))}"`);
      return html(body, { headers: { "set-cookie": `sid=${id}` } });
    } catch {
      return html(CRASH, { status: 500 });
    }
  });
}

function crashIf(condition) {
  if (condition) throw new Error("the page's defect");
}

const crashesAtClick =
  (count) =>
  ({ fields, session }) => {
    crashIf(fields.Go && (session.clicks = (session.clicks ?? 0) + 1) === count);
    return buttons("Go");
  };

export const HIDDEN_DEFECTS = [
  ["a crash at the third click, counted in the session", "no-crash", crashesAtClick(3)],
  ["a crash at the tenth", "no-crash", crashesAtClick(10)],
  [
    "a crash of one button after another that showed nothing",
    "no-crash",
    ({ fields, session }) => {
      if (fields.Left) session.isSet = true;
      crashIf(fields.Right && session.isSet);
      return buttons("Left", "Middle", "Right");
    },
  ],
  [
    "a crash on a value that the session has lost",
    "no-crash",
    ({ fields, isPost, session }) => {
      if (!isPost) session.user = "Ann";
      crashIf(fields.Right && !session.user);
      return buttons("Left", "Right");
    },
  ],
  [
    "a count that is lost from the third click on",
    "idle-postback",
    ({ fields, state }) => {
      state.count = fields.More ? (state.count ?? 0) + 1 : state.count >= 3 ? 0 : (state.count ?? 0);
      return `<p>Quantity ${state.count}</p>${buttons("More", "Look")}`;
    },
  ],
  [
    "a value that lasts for one postback only",
    "idle-postback",
    ({ fields, state }) => {
      state.lives = fields.More ? 2 : Math.max(0, (state.lives ?? 0) - 1);
      return `<p>Quantity ${state.lives > 0 ? 1 : 0}</p>${buttons("More", "Look")}`;
    },
  ],
  [
    "a result that is lost for one option only",
    "idle-postback",
    ({ fields, state }) => {
      const shown = fields.Show ? TOWNS.indexOf(fields.town) + 1 : (state.shown ?? 0);
      state.shown = shown === 5 ? 0 : shown;
      return `${towns(fields.town)}<p>Zone ${shown}</p>${buttons("Show")}`;
    },
  ],
  [
    "state that grows once a button has set a flag in the session",
    "state-bounded",
    ({ fields, state, session }) => {
      if (fields.Right) session.isLogging = true;
      if (session.isLogging) state.log = `${state.log ?? ""}.`;
      return buttons("Left", "Right");
    },
  ],
  [
    "state that grows with every fifth postback of a session",
    "state-bounded",
    ({ state, session }) => {
      session.requests = (session.requests ?? 0) + 1;
      if (session.requests % 5 === 0) state.log = `${state.log ?? ""}one more entry`;
      return buttons("Go");
    },
  ],
  [
    "a button that shows what another has left in the session",
    "tabs-isolated",
    ({ fields, session, state }) => {
      if (fields.Next) session.step = (session.step ?? 0) + 1;
      if (fields.Show) state.shown = session.step ?? 0;
      return `<p>Step ${state.shown ?? 0}</p>${buttons("Next", "Show")}`;
    },
  ],
  [
    "a panel that the third click opens to every tab",
    "tabs-isolated",
    ({ fields, session }) => {
      if (fields.Next) session.clicks = (session.clicks ?? 0) + 1;
      return `${session.clicks >= 3 ? "<p>Account 4711</p>" : ""}${buttons("Next")}`;
    },
  ],
  [
    "an id that comes again with the fourth click",
    "unique-names",
    ({ fields, state }) => {
      state.count = (state.count ?? 0) + (fields.More ? 1 : 0);
      return `<i id="a"></i>${state.count >= 4 ? '<i id="a"></i>' : ""}${buttons("More")}`;
    },
  ],
] as const;
