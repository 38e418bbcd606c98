// The lists at the top show only one view, or only one language. All else works with no script.
const lists = [...document.querySelectorAll("nav select")];
function filter() {
  for (const part of document.querySelectorAll("[data-view]")) {
    part.hidden = lists.some((list) => list.value && part.dataset[list.name] !== list.value);
  }
}
for (const list of lists) {
  list.hidden = false;
  list.addEventListener("change", filter);
}
filter();

// A finding may link to a picture that the lists have hidden.
addEventListener("hashchange", () => {
  const target = document.getElementById(location.hash.slice(1));
  if (target?.closest("[hidden]")) {
    lists.forEach((list) => (list.value = ""));
    filter();
    target.scrollIntoView();
  }
});
