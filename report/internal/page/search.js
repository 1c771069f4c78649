"use strict";
{
  const byId = (id) => document.getElementById(id);
  const { header, numeric, rows } = JSON.parse(byId("rows").textContent);
  const table = byId("directory");
  const fold = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const firstPage = 20;
  let shown = firstPage;

  // "column=value" asks for that value exactly. Otherwise every word must
  // occur in a text column, and the node of that very name comes first.
  function matches(query) {
    const [name, ...value] = query.split("=");
    const column = value.length ? header.findIndex((title) => fold(title) === name.trim()) : -1;
    if (column >= 0) {
      const wanted = value.join("=").trim();
      return rows.filter((row) => fold(row[column]) === wanted);
    }
    if (!query) return rows;
    const words = query.split(/\s+/);
    const found = rows.filter((row) => {
      row.text ??= fold(row.filter((_, c) => !numeric[c]).join("\n"));
      return words.every((word) => row.text.includes(word));
    });
    return found.sort((a, b) => (fold(b[0]) === query) - (fold(a[0]) === query));
  }

  function show() {
    const found = matches(fold(byId("search").value).trim());
    table.tBodies[0].replaceChildren();
    for (const row of found.slice(0, shown)) {
      const line = table.tBodies[0].insertRow();
      row.forEach((text, c) => {
        const cell = line.insertCell();
        cell.textContent = text;
        cell.className = numeric[c] ? "number" : "";
      });
    }
    const count = (n) => n.toLocaleString("en");
    byId("matches").textContent = `${count(found.length)} of ${count(rows.length)}` +
      (found.length > shown ? `; the first ${count(shown)} are shown` : "");
    byId("more").hidden = found.length <= shown;
  }

  function sortBy(c, heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const compare = numeric[c] ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
    rows.sort((a, b) => sign * compare(a[c], b[c]));
    for (const other of heading.parentNode.children) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    show();
  }

  header.forEach((title, c) => {
    const heading = table.tHead.rows[0].appendChild(document.createElement("th"));
    heading.className = numeric[c] ? "number" : "";
    const button = heading.appendChild(document.createElement("button"));
    button.textContent = title;
    button.addEventListener("click", () => sortBy(c, heading));
  });
  byId("search").addEventListener("input", () => { shown = firstPage; show(); });
  byId("more").addEventListener("click", () => { shown += 200; show(); });
  show();
}
