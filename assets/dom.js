// What the page's scripts share.

/** @param {string} id @returns {any} An element of index.html, or null. */
const byId = id => document.getElementById(id);
