// Making and changing nodes. Words are only ever set as text, never as markup.

/* exported html, svg, button, scrollable, changed, write, patch */

function html(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function svg(tag, attributes) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const key in attributes) node.setAttribute(key, attributes[key]);
  return node;
}

function button(label, press, className = "") {
  const node = html("button", className, label);
  node.addEventListener("click", press);
  return node;
}

// A part that may scroll takes the focus, so that the arrow keys can scroll it.
function scrollable(node, label) {
  return Object.assign(node, { tabIndex: 0, role: "group", ariaLabel: label });
}

// Whether `value` differs from the last one seen for `key`. Whatever has not changed is left alone,
// which spares the browser most of its layout and painting.
function changed(node, key, value) {
  node.seen ??= {};
  if (node.seen[key] === value) return false;
  node.seen[key] = value;
  return true;
}

function write(node, text) {
  if (!changed(node, "text", text)) return;
  if (text && node.firstChild) node.firstChild.data = text;
  else node.textContent = text;
}

// Make the children of an SVG node match a list of [tag, attributes, text].
function patch(parent, items) {
  while (parent.children.length > items.length) parent.lastChild.remove();
  items.forEach(([tag, attributes, text], i) => {
    let node = parent.children[i];
    if (!node) node = parent.appendChild(svg(tag));
    if (node.tagName !== tag) node.replaceWith((node = svg(tag)));
    if (node.given === attributes) return;
    for (const key in node.given) if (!(key in attributes)) node.removeAttribute(key);
    for (const key in attributes) if (node.given?.[key] !== attributes[key]) node.setAttribute(key, attributes[key]);
    node.given = attributes;
    if (text !== undefined) write(node, text);
  });
}
