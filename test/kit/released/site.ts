// The pages that the stored cases, baseline and reports are about. They have defects, and must stay as they are.
import { afterAll, beforeAll } from "vitest";
import { serve } from "../../../tools/serve.js";
import { html, redirect } from "../../client/mock-site.js";
import { box, lines, list, required, submit, validating } from "../../forms/small-page.js";
import { Shop } from "../../listings/mock-listing.js";

export const PASSWORD = "open-sesame";

const PAGES = {
  "/Editor.aspx"({ posted, state, session }) {
    session.record ??= { name: "Ada", price: "3.50" };
    if (posted.save) session.record = { ...session.record, name: posted.name };
    state.isEditing = Boolean(posted.edit || (state.isEditing && !posted.save && !posted.cancel));
    const { name, price } = state.isEditing && !posted.edit ? posted : session.record;
    return state.isEditing
      ? box("name", name) + box("price", price) + submit("save", "Save") + submit("cancel", "Cancel")
      : lines([name, price]) + submit("edit", "Edit");
  },
  "/Guestbook.aspx"({ posted, session }) {
    session.entries ??= ["First"];
    if (posted.add) session.entries.push(`Entry: ${posted.words}`);
    return lines(session.entries.slice(-3)) + box("words", posted.words) + required("words") + validating("add", "Add");
  },
  "/Profile.aspx"({ posted, isPost, session }) {
    if (posted.save) session.profile = { name: posted.name, town: "" };
    const { name, town } = isPost ? posted : (session.profile ?? { name: "Ada", town: "Bath" });
    return box("name", name) + box("town", town) + submit("save", "Save");
  },
  "/Region.aspx": ({ posted }) =>
    list("region", ["North", "South"], posted.region, true) +
    box("street", posted.__EVENTTARGET === "region" ? "" : posted.street),
  "/Rounds.aspx"({ posted, state }) {
    state.rows = (state.rows ?? 1) + Number(Boolean(posted.show && state.isHidden));
    if (posted.show || posted.hide) state.isHidden = Boolean(posted.hide);
    return lines(Array(state.rows).fill("Row")) + submit("show", "Show") + submit("hide", "Hide");
  },
  "/Default.aspx": () => `${FAULTY_PATHS.map((path) => `<a href="${path}">${path}</a>`).join("")}${submit("go", "Go")}`,
  "/Login.aspx": ({ posted }) => box("user", posted.user) + box("password", "", "password") + submit("in", "Log in"),
};

const FAULTY_PATHS = ["Editor", "Guestbook", "Products", "Profile", "Region", "Rounds"].map((name) => `/${name}.aspx`);

class OverlappingPages extends Shop {
  shown(state) {
    return this.sorted(state).slice(state.page * (this.size - 1), state.page * (this.size - 1) + this.size);
  }
  commands() {
    return "";
  }
}

function startSite() {
  const sessions = [];
  return serve(async (request) => {
    const { pathname } = new URL(request.url);
    const [isPost, posted] = [request.method === "POST", Object.fromEntries(new URLSearchParams(await request.text()))];
    if (pathname === "/Products.aspx")
      return html(new OverlappingPages().answer({ isPost, fields: posted }).replace("./Page.aspx", pathname));
    if (!Object.hasOwn(PAGES, pathname)) return html("Not found", { status: 404 });
    const cookies = request.headers.get("cookie") ?? "";
    if (posted.password === PASSWORD)
      return new Response(null, { status: 302, headers: { location: "/Default.aspx", "set-cookie": "member=yes" } });
    if (pathname === "/Default.aspx" && !cookies.includes("member=yes")) return redirect("/Login.aspx");

    const id = /session=(\d+)/.exec(cookies)?.[1] ?? sessions.push({}) - 1;
    const state = isPost ? JSON.parse(decodeURIComponent(posted.__VIEWSTATE)) : {};
    const content = PAGES[pathname]({ posted, isPost, state, session: sessions[id] });
    const hidden = { __VIEWSTATE: encodeURIComponent(JSON.stringify(state)), __EVENTTARGET: "", __EVENTARGUMENT: "" };
    const fields = Object.entries(hidden).map(([name, value]) => box(name, value, "hidden"));
    return html(
      `<html><body><form method="post" action="${pathname}">${fields.join("")}${content}</form></body></html>`,
      {
        headers: { "set-cookie": `session=${id}; path=/` },
      },
    );
  });
}

/** Runs the site for the enclosing file. Its `url` is there once the tests have begun. */
export function useSite() {
  const site = {};
  beforeAll(async () => void Object.assign(site, await startSite()));
  afterAll(() => site.stop());
  return site;
}
