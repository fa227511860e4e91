import { onTestFinished } from "vitest";
import { checkPage } from "control-contracts";
import { serve } from "../../tools/serve.js";

export const html = (body: string, init: ResponseInit = {}) =>
  new Response(body, { ...init, headers: { "content-type": "text/html; charset=utf-8", ...init.headers } });

export const crash = (message: string) =>
  html(`<title>${message}</title><b>Exception Details: </b>System.InvalidOperationException: ${message}<br>`, {
    status: 500,
  });

export const formOf = (content: string, attributes = "") => `<!DOCTYPE html><html><head></head><body>
<form method="post" action="Page.aspx" id="form" ${attributes}>
<input type="hidden" name="__VIEWSTATE" value="state"><input type="hidden" name="__EVENTTARGET">${content}</form></body></html>`;

/**
 * Serves one page for the length of a test. `answer` may take any request, and `seen` lists them all, each with the
 * names of the fields that it posted.
 */
export async function mockSite(page: string, answer = (_request, _form): Response | undefined => undefined) {
  const seen: string[] = [];
  const server = await serve(async (request) => {
    const { pathname, search } = new URL(request.url);
    const form = await request
      .clone()
      .formData()
      .catch(() => new FormData());
    seen.push(
      [request.method, pathname + search, ...[...form.keys()].filter((name) => !name.startsWith("__"))].join(" "),
    );
    const other = pathname === "/Page.aspx" ? html(page) : Response.json({});
    return (await answer(request, form)) ?? other;
  });
  onTestFinished(() => server.stop());
  return { url: `${server.url}Page.aspx`, origin: new URL(server.url).origin, seen };
}

/** Checks `no-crash` alone, which makes the whole tour. */
export async function checkInBrowser(url: string, options = {}) {
  const report = await checkPage(url, { browser: true, only: ["no-crash"], timeout: 60, ...options });
  return { ...report, ...report.results[0], warnings: (report.warnings ?? []).join("\n") };
}
