// The page that `analyse --html` writes.

import { html } from "../dom";
import type { Review } from "./data";
import { ReviewView } from "./view";

const review: Review = JSON.parse(document.getElementById("review")?.textContent ?? "");
const view = new ReviewView(review);
document.title = review.title;
document.body.append(
  html("header", {}, [html("h1", {}, [review.title]), html("span", {}, ["Kyogeki"])]),
  html("main", {}, [view.element]),
);
document.addEventListener("keydown", (event) => view.controls.press(event));
view.go({ ply: 0 });
