// Builds elements. Text only ever enters the page as a text node, so a name cannot be markup.
"use strict";

/** @param {string} id */
function byId(id) {
    const found = document.getElementById(id);
    if (found === null) {
        throw new Error(`the page has no #${id}`);
    }
    return found;
}

/**
 * @template {Element} Kind
 * @param {Kind} element
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function filled(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
        element.setAttribute(name, String(value));
    }
    element.append(...children);
    return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function html(tag, attributes, ...children) {
    return filled(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes, ...children) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    return filled(element, attributes, children);
}

/** @param {string} word A verdict, which chooses the colour. */
function pill(word, text = word) {
    return html("span", { class: "pill", "data-word": word }, text);
}

/** @param {[string, string][]} figures */
function figureItems(figures) {
    return figures.map(([label, value]) =>
        html("div", {}, html("dt", {}, label), html("dd", {}, value)));
}

/** @param {number} count */
function grouped(count) {
    return count.toLocaleString("en-US");
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
    return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

const measurer = document.createElement("canvas").getContext("2d");
if (measurer) {
    measurer.font = `11px ${getComputedStyle(document.body).fontFamily}`;
}

/** @param {string} text As it would be set in a drawing. */
function textWidth(text) {
    return measurer ? measurer.measureText(text).width : text.length * 7;
}

/**
 * As much of `text` as fits, or nothing if that is under two letters of a longer text.
 * @param {string} text
 * @param {number} width
 */
function shortened(text, width) {
    if (width < 4 || textWidth(text) <= width) {
        return width < 4 ? "" : text;
    }
    const letters = [...text].slice(0, Math.ceil(width / 3));
    while (letters.length >= 2 && textWidth(`${letters.join("")}\u2026`) > width) {
        letters.pop();
    }
    return letters.length >= 2 ? `${letters.join("")}\u2026` : "";
}
