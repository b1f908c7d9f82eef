// Starts the page: with the position of its link, or else where it was before a reload, or else with a sample.

import { button, html, setAttributes } from "../dom";
import type { Color } from "../position";
import { viewOfLink } from "./link";
import type { At } from "./module/protocol";
import { attempt, causeOf } from "./notice";
import { sampleProblem, tabFor } from "./opening";
import { Page } from "./page";
import { action } from "./parts";
import { rules, Session, type TabName, viewOfText } from "./session";
import { store, stored } from "./storage";
import type { Match } from "./tabs/play";
import { both, inEachLanguage, language, live, say, setLanguage, word } from "./words";

interface Saved {
  at: At;
  tab: TabName;
  near: Color;
  match?: Match;
}

const other = () => (language() === "en" ? "ja" : "en");
const switcher = button({ class: "action quiet" }, [word("web-other-language")], () => setLanguage(other()));
const tools = html("div", { class: "row" }, [switcher]);
const waiting = html("main", { class: "waiting stack", role: "status" }, [word("web-loading")]);
document.body.prepend(html("header", {}, [html("h1", {}, ["Kyogeki"]), tools]), waiting);
inEachLanguage(() => {
  document.documentElement.lang = language();
  document.title = say("web-title");
  setAttributes(switcher, { lang: other() });
});

async function restore(session: Session, page: Page): Promise<void> {
  const saved = stored<Saved>("sessionStorage", "session");
  if (!saved || !(saved.tab in page.tabs)) return;
  const view = await rules.ask("show", { record: saved.at.record });
  session.open({ ...view, path: saved.at.path }, saved.tab, saved.near);
  page.tabs.play.resume(saved.match);
}

async function start(): Promise<void> {
  const starts = await rules.ask("starts", {});
  const [even, sample] = await Promise.all([viewOfText("startpos"), viewOfText(sampleProblem)]);
  const session = new Session(sample);
  const page = new Page(session, starts, even.board);
  // What another version stored may not be readable, and the sample then stays.
  await restore(session, page).catch(() => {});
  /** The record that the address describes. */
  let linked = "";
  const followLink = async () => {
    const view = await viewOfLink(location.hash.slice(1));
    linked = view.record;
    session.open(view, tabFor(view));
  };
  session.changed = () => {
    page.draw();
    if (linked && session.view.record !== linked) {
      linked = "";
      history.replaceState(null, "", location.href.split("#")[0]);
    }
  };
  addEventListener("hashchange", () => location.hash && attempt(followLink));
  const save = () => {
    const { at, tab, near } = session;
    store("sessionStorage", "session", { at, tab, near, match: page.tabs.play.match } satisfies Saved);
  };
  addEventListener("pagehide", save);
  // A phone may drop a tab that is out of sight without any later event.
  document.addEventListener("visibilitychange", save);
  if (location.hash) await attempt(followLink);
  tools.prepend(...page.tools);
  tools.before(page.nav);
  waiting.replaceWith(page.main);
  inEachLanguage(() => session.changed());
}

start().catch((error) => {
  const again = action("web-retry", () => location.reload(), "main");
  const cause = location.protocol === "file:" ? both("web-needs-server") : causeOf(error);
  waiting.replaceChildren(html("p", { class: "fault" }, [live(cause)]), again);
});
