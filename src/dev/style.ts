/** For the error page and the panels. A panel stands in the author's page, whose own rules are undone first. */
export const STYLE = `
#postback-dev .postback-dev, #postback-dev .postback-dev * { all: revert }
#postback-dev { all: initial; display: contents }
:is(#postback-dev .postback-dev, body.postback-dev) {
  color-scheme: light dark; background: Canvas; color: CanvasText; font: 15px/1.5 system-ui, sans-serif;
  box-sizing: border-box; overflow-wrap: anywhere; text-align: left; direction: ltr;
  & h1, & h2 { line-height: 1.3; margin: 1.2em 0 .4em; font-size: 1em }
  & h1 { font-size: 1.45em; margin-top: .2em }
  & p, & ul { margin: .4em 0 }
  & ul { padding-left: 1.3em }
  & code, & pre { font: .88em/1.5 ui-monospace, monospace }
  & pre { margin: .4em 0; padding: .8em; overflow: auto; border-radius: .4em; background: #8882 }
  & mark { display: inline-block; min-width: 100%; background: #e5484d33; color: inherit }
  & th, & td { padding: .15em 1.2em .15em 0; text-align: left; vertical-align: top }
  & th { white-space: nowrap }
  & summary { margin-top: 1.2em; font-weight: 600; cursor: pointer }
  & .code { color: light-dark(#b3261e, #ff9d96); font-weight: 600 }
  & [data-close] { float: right; margin-left: 1em; font: inherit }
}
body.postback-dev { max-width: 64em; margin: 0 auto; padding: 2em 1em }
#postback-dev aside.postback-dev {
  position: fixed; z-index: 2147483646; inset: auto 1em 1em auto; max-width: min(40em, 100vw - 2em); max-height: 45vh;
  overflow: auto; padding: .7em 1em; border: 2px solid #d98a00; border-radius: .5em; box-shadow: 0 4px 20px #0004;
  & h2:first-of-type { margin-top: .2em }
}
#postback-dev dialog.postback-dev { width: 64em; padding: 1.2em; border: 1px solid #888; border-radius: .5em }
[data-faces-unsupported] { display: inline-block; padding: .3em; outline: 2px dashed #d98a00 }
[data-faces-unsupported]::before { content: attr(data-faces-unsupported) ' is not built. '; font: italic 12px sans-serif }
#postback-dev dialog::backdrop { background: #0008 }
`;
