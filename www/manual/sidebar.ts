import { part } from "./parts.ts";

/** A heading counts as reached when it is this near the top of the window, in pixels. */
const reach = 120;

function markHeading(links: HTMLAnchorElement[]): void {
  const isReached = ({ hash }: HTMLAnchorElement) => {
    const heading = document.getElementById(decodeURIComponent(hash.slice(1)));
    return heading !== null && heading.getBoundingClientRect().top < reach;
  };
  // The last headings may never get to the top.
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
  const chosen = links.find(({ hash }) => hash === location.hash);
  let current = links.findLast(isReached);
  if (isAtEnd) current = chosen && !isReached(chosen) ? chosen : links.at(-1);
  for (const link of links) link.ariaCurrent = link === current ? "location" : null;
}

/** Keeps the reader's page in sight in the sidebar, and marks the heading that they are under. */
export function followReader(): void {
  const sidebar = part(".sidebar");
  const reveal = () => {
    const item = sidebar.querySelector('[aria-current="page"]')?.parentElement;
    if (item && item.offsetTop + item.offsetHeight > sidebar.clientHeight)
      sidebar.scrollTop = item.offsetTop - sidebar.clientHeight / 4;
  };
  reveal();
  sidebar.addEventListener("toggle", reveal);

  const links = [...sidebar.querySelectorAll<HTMLAnchorElement>(".outline a")];
  for (const link of links) link.addEventListener("click", () => sidebar.hidePopover());
  addEventListener("scroll", () => markHeading(links));
}
