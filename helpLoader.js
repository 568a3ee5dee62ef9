// Blanks the `help` and `about` texts in the function script, which never shows them. Excel has them from functions.json,
// and the pane from its own copy of these modules.
module.exports = (source) => source.replace(/\b(help|about):\s+("(?:[^"\\\n]|\\.)*"|`[^`]*`)/g, '$1: ""');
